// Hands what `write` makes to each format's own tools: Graphviz, xmllint and Mermaid's parser.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import fc from 'fast-check';
import {read, write} from '../../dist/formats.js';
import {parseMermaid} from '../bench/mermaid.mjs';
import {awkwardMaps, fullMap} from '../formats/maps.js';

const folder = new URL('../../../shared/files/', import.meta.url);
const SAMPLES = /^(mm\/freeplane-(app|latex)|xmind\/x8-native|opml\/escaped|markdown\/(markmap|chinese)|mermaid|dot|cytoscape\/flat-comp|canvas\/code)/;
const names = Object.keys(JSON.parse(readFileSync(new URL('expected.json', folder), 'utf8'))).filter((name) => SAMPLES.test(name));
const maps = [
  fullMap,
  {nodes: [{id: 'long', label: 'é"\\ long line\n'.repeat(1500)}, {id: 'controls', label: 'a\u0001\u000b\ufffe\ud800b'}]},
  ...fc.sample(awkwardMaps, {seed: 3, numRuns: 60}),
  ...await Promise.all(names.map(async (name) => (await read(readFileSync(new URL(name, folder)))).data)),
];

function run(command, args, input) {
  const {status, stdout, stderr, error} = spawnSync(command, args, {input, encoding: 'utf8', maxBuffer: 1 << 28});
  assert.ifError(error);
  assert.equal(status, 0, `${command} refused the file: ${stderr}`);
  return stdout;
}

const lineCount = ({nodes, edges = []}) => edges.length + nodes.filter(({parent}) => parent !== undefined).length;
const squeeze = (text) => text.replace(/\s/g, '');
const xmlCheck = (element) => (text, {nodes, groups = []}, format) => {
  const count = Number(run('xmllint', ['--nonet', '--xpath', `count(//*[local-name()="${element}"])`, '-'], text));
  assert.equal(count, nodes.length + (format === 'graphml' ? groups.length : 0));
};

const CHECKS = {
  opml: xmlCheck('outline'), freemind: xmlCheck('node'), graphml: xmlCheck('node'), gexf: xmlCheck('node'),

  // Graphviz must draw every node and line, and show each label as it was given.
  dot(text, map) {
    const svg = run('dot', ['-Tsvg'], text);
    const drawn = svg.split(/<g id="node(?=\d+" class="node)/).slice(1).sort((a, b) => parseInt(a) - parseInt(b));
    assert.equal(drawn.length, map.nodes.length);
    assert.equal(svg.match(/<g id="edge\d+" class="edge/g)?.length ?? 0, lineCount(map));
    const entities = {amp: '&', lt: '<', gt: '>', quot: '"'};
    map.nodes.forEach(({id, label = id}, i) => {
      const shown = Array.from(drawn[i].split('</g>')[0].matchAll(/<text[^>]*>([^<]*)/g), (match) => match[1]).join('')
        .replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => entities[name] ?? String.fromCodePoint(code));
      assert.equal(squeeze(shown), squeeze(label.toWellFormed()));
    });
  },

  async mermaid(text, map) {
    const {nodes, edges} = await parseMermaid(text);
    assert.deepEqual([nodes, edges], [map.nodes.length, lineCount(map)]);
  },
};

let failures = 0;
for (const [format, check] of Object.entries(CHECKS)) {
  for (const map of maps) {
    const text = await write(map, format);
    try {
      await check(text, map, format);
    } catch (error) {
      failures++;
      console.error(`${format}: ${error.message.slice(0, 400)}\n${text.slice(0, 400)}`);
    }
  }
}
console.log(`${maps.length} maps in ${Object.keys(CHECKS).length} formats: ${failures} refused or misread by the format's own tool.`);
process.exit(failures ? 1 : 0);
