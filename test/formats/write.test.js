import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {unzipSync, zipSync} from 'fflate';
import {FormatError, FORMATS, read, write} from '../../src/formats/index.ts';
import {normalize, serialize} from '../../src/graph/normalize.ts';
import {graphs} from '../support/arbitraries.js';
import {countTurns} from '../support/turns.js';
import {awkwardMaps, awkwardText, fullMap} from './maps.js';
import {byLabel, dataOf, outlineOf, refused} from './support.js';

const SETTINGS = {seed: 7, numRuns: 200};
const OUTLINES = ['markdown', 'text', 'opml'];

/** Labels, tree and edges, with each node named by its place in the tree rather than by its id. */
function shapeOf(data, format) {
  const places = new Map();
  const branch = (parent) => data.nodes.filter((node) => node.parent === parent).map(({id, label = id}) => {
    places.set(id, places.size);
    return [format === 'text' ? label.trim() : label, ...branch(id)];
  });
  const tree = branch(undefined);
  const edges = OUTLINES.includes(format) ? [] : data.edges.map(({from, to, label, directed}) =>
    JSON.stringify([places.get(from), places.get(to), label ?? '', directed ?? data.directed ?? true]));
  return {tree, edges: edges.sort()};
}

const again = async (data, format) => dataOf(await write(data, format), {format});

describe('write', () => {
  for (const format of Object.keys(FORMATS)) {
    it(`gives back any labels and the structure from ${format}`, () => fc.assert(fc.asyncProperty(awkwardMaps, async (map) => {
      const data = await again(map, format);
      // An edge list has no order of its own for nodes.
      if (format === 'csv') data.nodes.sort((a, b) => map.nodes.findIndex(({id}) => id === a.id) - map.nodes.findIndex(({id}) => id === b.id));
      expect(shapeOf(data, format)).to.eql(shapeOf(map, format));
    }), SETTINGS));

    it(`writes ${format} that is recognised without its name`, async () => {
      const {format: found, data} = await read(await write(fullMap, format));
      expect(found).to.equal(format);
      expect(data.nodes).to.have.length(5);
    });
  }

  it('loses nothing in json', async () => {
    expect(await again(fullMap, 'json')).to.eql(normalize(fullMap));
    await fc.assert(fc.asyncProperty(graphs, async (graph) => void expect(await again(graph, 'json')).to.eql(normalize(graph))), SETTINGS);
  });

  const KEPT = {
    markdown: 'note href collapsed image', opml: 'note href collapsed tags color', freemind: 'note href collapsed tags color shape side icon image',
    xmind: 'note href collapsed tags color shape side image', mermaid: 'href color', dot: 'note href color shape tooltip x y pinned',
    graphml: 'note href collapsed tags color shape side icon image tooltip x y pinned data', canvas: 'href color',
    gexf: 'note href collapsed tags color shape side icon image tooltip x y pinned data group',
    csv: 'note href collapsed tags color shape side icon tooltip data group',
  };
  for (const [format, fields] of Object.entries(KEPT)) {
    it(`keeps ${fields} in ${format}`, async () => {
      const data = await again(fullMap, format);
      for (const node of fullMap.nodes) {
        for (const field of fields.split(' ')) if (field in node) expect(byLabel(data, node.label)[field], field).to.eql(node[field]);
      }
    });
  }

  for (const format of ['mermaid', 'dot', 'graphml', 'canvas']) {
    it(`keeps nested groups, and an edge that ends on one, in ${format}`, async () => {
      const data = await again(fullMap, format);
      const [outer, inner] = ['Outer', 'Inner'].map((label) => data.groups.find((group) => group.label === label));
      expect([inner.parent, byLabel(data, 'Food').group, byLabel(data, 'Stay').group, byLabel(data, 'Tapas').group, data.edges[1].to])
        .to.eql([outer.id, inner.id, outer.id, undefined, outer.id]);
      expect(outlineOf(data)).to.equal(outlineOf(fullMap));
    });
  }

  it('never writes a CSV cell that is a formula', () => fc.assert(fc.asyncProperty(fc.constantFrom(...'=+-@\t\r'), awkwardText, async (start, rest) => {
    const text = start + rest;
    const csv = await write({nodes: [{id: text, label: text, note: text, tags: [text], data: {[text]: text}}]}, 'csv');
    for (const [cell] of csv.matchAll(/"(?:[^"]|"")*"|[^,;\t\n]+/g)) expect(cell).not.to.match(/^"?[=+\-@\t\r]/);
  }), SETTINGS));

  it('keeps several icons on a node in freemind, also those that only XMind has a name for', async () => {
    const icons = ['💡✅1️⃣', '👍', '😄🦊'];
    const {nodes} = await again({nodes: [...icons, 'star'].map((icon) => ({id: icon, icon}))}, 'freemind');
    expect(nodes.map(({icon}) => icon)).to.eql([...icons, undefined]);
  });

  it('writes an empty map that opens again, except in formats that would leave the file empty', async () => {
    for (const format of Object.keys(FORMATS)) {
      const file = await write({nodes: []}, format);
      if (['markdown', 'text', 'csv'].includes(format)) await refused(file, /is empty/, {format});
      else expect((await dataOf(file, {format})).nodes, format).to.have.length(format === 'xmind' ? 1 : 0);
    }
  });

  it('writes outlines as a person would type them', async () => {
    const tree = {nodes: [{label: 'Trip', children: [{label: 'Food', children: [{label: 'Tapas & wine'}]}, {label: 'Stay'}]}]};
    expect(await write(tree, 'text')).to.equal('Trip\n  Food\n    Tapas & wine\n  Stay\n');
    expect(await write(tree, 'markdown')).to.equal('# Trip\n\n## Food\n\n- Tapas & wine\n\n## Stay\n');
    expect(await write({nodes: [{id: 'a'}, {id: 'b'}], edges: [{from: 'a', to: 'b', weight: 2}]}, 'csv')).to.equal('source,target,weight\na,b,2\n');
  });

  describe('a large map', () => {
    const large = () => ({
      nodes: Array.from({length: 4000}, (_, i) => ({id: `n${i}`, label: `é😀 ${i}`, ...(i && {parent: `n${i >> 2}`})})),
    });

    for (const format of Object.keys(FORMATS)) {
      it(`gives the event loop turns while it writes ${format}, and writes the map as it was at the call`, async () => {
        const data = large();
        const {result, turns} = await countTurns(() => {
          const writing = write(data, format);
          data.nodes.at(-1).label = 'late';
          data.nodes.length = 1;
          return writing;
        });
        expect(turns).to.be.above(10);
        const labels = ({nodes}) => nodes.map(({label}) => label).sort();
        expect(labels(await dataOf(result, {format}))).to.eql(labels(large()));
      });
    }
  });

  it('writes as json what JSON.stringify makes of the saved form', () => fc.assert(fc.asyncProperty(graphs, async (graph) => {
    const data = {...graph, directed: false, layout: {type: 'tree', roots: []}};
    expect(await write(data, 'json')).to.equal(`${serialize(normalize(data), 2)}\n`);
  }), SETTINGS));

  it('packs xmind as fflate would, with sizes and checksums before the contents', async () => {
    const file = await write(fullMap, 'xmind');
    expect(file).to.eql(zipSync(unzipSync(file), {mtime: new Date(2020, 0, 1)}));
  });

  it('leaves the map alone, and names a format that it lacks', async () => {
    const before = JSON.stringify(fullMap);
    for (const format of Object.keys(FORMATS)) await write(fullMap, format);
    expect(JSON.stringify(fullMap)).to.equal(before);
    const error = await write(fullMap, 'docx').catch((reason) => reason);
    expect(error).to.be.instanceOf(FormatError).with.property('message').that.includes('"docx"');
  });
});
