import {expect} from '@open-wc/testing';
import {read, write} from '../../src/formats/index.ts';
import {byLabel, dataOf, linksOf, outlineOf, refused} from './support.js';

describe('Mermaid flowcharts', () => {
  it('reads chains, ampersands and every kind of link', async () => {
    const data = await dataOf('graph RL;a{A}-->b & c-- one -->d;d-.two.->e\ne ==>|"3|3"| my-f --- a.b <--> g --o h\n h\n --> a');
    expect(linksOf(data)).to.equal('a>b a>c b>d c>d d>e e>my-f my-f>a.b a.b>g g>h h>a');
    expect(data.edges.slice(3, 7).map(({label, part, directed}) => [label, part, directed]))
      .to.eql([['one', undefined, undefined], ['two', 'dashed', undefined], ['3|3', 'bold', undefined], [undefined, undefined, false]]);
    expect(data.layout).to.eql({type: 'layered', direction: 'left'});
  });

  it('reads shapes, styles, classes and links', async () => {
    const data = await dataOf(`flowchart
      a(["a ] #quot;"]) --> b{f(x)}:::hot e1@--> c[/in/] --> d@{ shape: hex, label: "D, d" }
      e1@{ animate: true }
      classDef hot fill:#f96,stroke:#333;
      style c fill:teal
      click a "https://a.example" "Tip"`);
    expect(data.nodes.map(({label, shape, color}) => [label, shape, color]))
      .to.eql([['a ] "', 'pill', undefined], ['f(x)', 'diamond', '#f96'], ['in', 'rect', 'teal'], ['D, d', 'hexagon', undefined]]);
    expect(data.nodes[0]).to.include({href: 'https://a.example', tooltip: 'Tip'});
  });

  it('makes groups of subgraphs, also of one that an edge names first', async () => {
    const data = await dataOf('flowchart TB\na --> out\nsubgraph out [Outer]\nb\nsubgraph Two words\ndirection LR\nc --> b\nend\nd\nend');
    expect(data.groups).to.eql([{id: 'out', label: 'Outer'}, {id: 'Two words', label: 'Two words', parent: 'out'}]);
    expect([data.nodes.map(({group}) => group), linksOf(data)]).to.eql([[undefined, 'Two words', 'Two words', 'out'], 'a>out c>b']);
  });

  it('finds the diagram in a README', async () => {
    const fenced = '```mermaid\ngraph LR\n  a --> b\n```\n';
    expect(linksOf(await dataOf(`# Title\n\nText.\n\n${fenced}`, {name: 'README.md'}))).to.equal('a>b');
    const long = `# Title\n## Use\n- step\n\n${fenced}`;
    expect((await read(long)).warnings.join()).to.include('"mermaid"');
    expect(linksOf(await dataOf(long, {format: 'mermaid'}))).to.equal('a>b');
  });

  it('names the cause and line of a fault', async () => {
    await refused('graph TD\na --> b\nb -->', /cut off where a node/, {line: 3});
    await refused('graph TD\nsubgraph S\na', /"end" of the subgraph "S"/, {line: 3});
    await refused('%% note\nsequenceDiagram\nA->>B: hi', /sequenceDiagram/, {line: 2});
  });
});

describe('DOT', () => {
  it('reads chains, sets, defaults, ports and comments', async () => {
    const data = await dataOf(`/* c */ strict digraph "G" { rankdir=LR // c
      node [color="0 1 1"] a:p:n -> {b c} -> d [label="x" + "y", weight=2]
      a -> b; { node [shape=diamond] e } f [label="\\N\\n&amp; \\"g\\"" color=lightblue2]; e -> f [dir=back] }`);
    expect([linksOf(data), data.layout]).to.eql(['a>b a>c b>d c>d f>e', {type: 'layered', direction: 'right'}]);
    expect(data.edges[0]).to.include({label: 'xy', weight: 2});
    expect(data.nodes.slice(4)).to.eql([{id: 'e', shape: 'diamond', color: '#ff0000'}, {id: 'f', label: 'f\n& "g"', color: 'lightblue'}]);
  });

  it('is told from a Mermaid graph', async () => {
    const formats = await Promise.all(['graph TD {a}', 'digraph\nG\n{a}', 'graph TD;a{b}', 'graph\na{b}'].map(async (text) => (await read(text)).format));
    expect(formats).to.eql(['dot', 'dot', 'mermaid', 'mermaid']);
  });

  it('makes groups of clusters, and text of records and tables', async () => {
    const data = await dataOf(`graph { a; subgraph cluster_o { label=<<b>O</b>>; a [shape=record label="<p> x|{y|\\<z\\>}"];
      subgraph cluster_i { b [label=<<TABLE><TR><TD>1</TD><TD>2</TD></TR></TABLE>>] } a -- b } }`);
    expect(data.nodes.map(({label, group}) => [label, group])).to.eql([['x\ny\n<z>', 'cluster_o'], ['1 2', 'cluster_i']]);
    expect([data.groups, data.directed]).to.eql([[{id: 'cluster_o', label: 'O'}, {id: 'cluster_i', label: '', parent: 'cluster_o'}], false]);
  });

  it('names the cause and line of a fault', async () => {
    await refused('digraph {\na -> b\n', /cut off/, {line: 2});
    await refused('digraph {\na -> ;\n}', /where a node should follow/, {line: 2});
    await refused('digraph {\n\na [label="x]\n}', /never closed/, {line: 3});
  });
});

describe('GraphML and GEXF', () => {
  it('reads typed keys, defaults, yEd drawings and nested graphs', async () => {
    const {data, warnings} = await read(`<graphml><key id="k" for="node" attr.name="Age" attr.type="int"><default>1</default></key>
      <key id="w" for="edge" attr.name="weight" attr.type="double"/><graph edgedefault="undirected">
      <node id="g"><graph><node id="a"><data key="y"><y:ShapeNode><y:Fill color="#FF0000"/><y:NodeLabel>A</y:NodeLabel><y:Shape type="ellipse"/></y:ShapeNode></data>
      </node></graph></node><edge source="a" target="lost" directed="true"><data key="w">2.5</data></edge></graph></graphml>`);
    expect(data.nodes).to.eql([{id: 'a', label: 'A', color: '#ff0000', shape: 'ellipse', group: 'g', data: {Age: 1}}, {id: 'lost'}]);
    expect([data.directed, data.edges[0].directed, data.edges[0].weight]).to.eql([false, true, 2.5]);
    expect(warnings).to.eql(['Edge ends that the file never declares became nodes: "lost".']);
  });

  it('keeps an arrangement, the right way up and spread until labels are clear', async () => {
    const node = (id, x, y) => `<node id="${id}" label="Label ${id}"><viz:position x="${x}" y="${y}"/><viz:color r="255" g="0" b="0"/></node>`;
    const {nodes: [a, b, c], layout} = await dataOf(`<gexf><graph><nodes>${node('a', 0, 0)}${node('b', 0.2, 0)}${node('c', 0, 0.1)}</nodes></graph></gexf>`);
    expect([layout, a.color]).to.eql([{type: 'preset'}, '#ff0000']);
    expect(b.x - a.x).to.be.within(70, 130).and.closeTo(2 * (a.y - c.y), 0.1);
  });

  it('reads GEXF hierarchies and lists', async () => {
    const data = await dataOf(`<gexf><graph><attributes class="node"><attribute id="0" title="sizes" type="listinteger"/></attributes><nodes>
      <node id="a"><attvalues><attvalue for="0" value="[1, 2]"/></attvalues><nodes><node id="b"/></nodes></node><node id="c" pid="b"/></nodes></graph></gexf>`);
    expect([outlineOf(data), data.nodes[0].data]).to.eql(['a(b(c))', {sizes: [1, 2]}]);
  });
});

describe('JSON', () => {
  const image = 'https://pictures.example/a.png';
  const layout = {type: 'geo', showInfo: true, tiles: [{url: 'https://tiles.example/{z}/{x}/{y}'}], geojson: 'https://maps.example/land.json'};

  it("leaves no address to be loaded in another program's file", async () => {
    const nodes = [{id: 'a', label: 'A', image}];
    for (const file of [{nodes, links: [{source: 'a', target: 'a'}], layout}, {graph: {nodes, layout}}]) {
      const {data, warnings} = await read(JSON.stringify(file));
      expect(data.layout).to.eql({type: 'geo', showInfo: true});
      expect(warnings.join()).to.contain('map tiles');
    }
    for (const file of [{name: 'A', image, children: []}, nodes, {graph: {nodes}}]) {
      const [node] = (await dataOf(JSON.stringify(file))).nodes;
      expect([node.image, node.data.image]).to.eql([undefined, image]);
    }
  });

  it('keeps the addresses in plain GraphData and in the saved form', async () => {
    const own = {nodes: [{id: 'a', image}], edges: [], layout};
    for (const text of [JSON.stringify(own), await write(own, 'json')]) expect(await dataOf(text)).to.eql(own);
  });

  const json = (value) => dataOf(JSON.stringify(value));

  it('opens a map that was saved in version 1, whole', async () => {
    const text = await (await fetch('/test/fixtures/saved-v1.json')).text();
    const {data, warnings} = await read(text);
    expect({format: 'mind-map', version: 1, ...data}).to.eql(JSON.parse(text));
    expect(warnings).to.eql([]);
    await refused(text.replace('"version": 1', '"version": 2'), /version 2/);
  });

  it("tells d3's links by index from links by id", async () => {
    const links = [{source: 1, target: 0, value: 3}];
    const byIndex = await json({nodes: [{name: 'a'}, {name: 'b'}], links});
    expect([linksOf(byIndex), byIndex.edges[0].weight]).to.eql(['b>a', 3]);
    expect(linksOf(await json({nodes: [{id: 1}, {id: 0}], links}))).to.equal('1>0');
    expect(linksOf(await json({nodes: [{id: 'x'}, {id: 'y'}], links}))).to.equal('y>x');
  });

  it('reads trees of d3, jsMind, Mind Elixir and Simple Mind Map', async () => {
    const trees = [
      {name: 'R', children: [{name: 'A'}, {name: 'A'}]},
      [{id: 1, name: 'R', parentId: null}, {id: 2, name: 'A', parentId: 1}, {id: 3, name: 'A', parentId: 1}],
      {format: 'node_array', data: [{id: 'r', isroot: true, topic: 'R'}, {id: 'a', parentid: 'r', topic: '<b>A</b>'}, {id: 'b', parentid: 'r', topic: 'A'}]},
      {nodeData: {id: 'r', topic: 'R', children: [{id: 'a', topic: 'A'}]}, summaries: [{id: 's', parent: 'r', label: 'A', start: 0, end: 0}]},
      {root: {data: {text: '<p>R</p>', richText: true, generalization: {text: 'A'}}, children: [{data: {text: 'A'}}]}},
    ];
    for (const tree of trees) expect(outlineOf(await json(tree))).to.equal('R(A A)');
  });

  it("makes groups of Cytoscape's compound parents", async () => {
    const data = await json([{data: {id: 'a', parent: 'p', score: 1}, classes: 'hot'}, {data: {id: 'p', name: 'P'}}, {data: {source: 'a', target: 'p'}}]);
    expect([data.nodes, data.groups, linksOf(data)]).to.eql([[{id: 'a', group: 'p', part: 'hot', data: {score: 1}}], [{id: 'p', label: 'P'}], 'a>p']);
  });

  it('reads a canvas, whose groups hold cards by position', async () => {
    const card = (id, type, x, size, more) => ({id, type, x, y: x, width: size, height: size, ...more});
    const {data, format} = await read(JSON.stringify({
      nodes: [card('big', 'group', 0, 900), card('small', 'group', 10, 300), card('a', 'text', 20, 100, {text: '# A\n\n**b**', color: '4'}), card('u', 'link', 2000, 100, {url: 'u'})],
      edges: [{id: 'e', fromNode: 'a', toNode: 'u', toEnd: 'none'}],
    }));
    expect([format, data.groups[1].parent, data.edges[0].directed]).to.eql(['canvas', 'big', false]);
    expect(byLabel(data, 'A\nb')).to.include({x: 70, y: 70, width: 100, group: 'small', color: '#2fa45a'});
    expect(data.nodes[1]).to.include({href: 'u'}).and.not.have.property('group');
  });

  it('lets comments and trailing commas pass, and names the line of a real fault', async () => {
    expect(outlineOf(await dataOf('{"nodes": [ // mine\n{"id": "a", "x": NaN},\n]}'))).to.equal('a');
    await refused('{"nodes": [\n{"id": "a"}\n{"id": "b"}]}', /a comma/, {line: 3});
    await refused('{"nodes": [\n{"id": "a"},\n{"id', /cut off/, {line: 3});
    await refused('{"name": "a package", "version": "1"}', /not a mind map or a graph.*"version"/);
    await refused('{"nodes": [{"id": "a", "parent": "b"}, {"id": "b", "parent": "a"}]}', /cycle/);
  });
});
