import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {layout, layoutSteps} from '../../src/layout/index.ts';
import {layered} from '../../src/layout/layered/index.ts';
import {EDGE_KINDS, GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../../src/layout/types.ts';
import {randomDag} from '../support/dags.js';
import {boundsOf, boxesMeet, boxOf, countCrossings, edgesThroughNodes, overlappingNodes} from '../support/drawing.js';

const RANKERS = ['network-simplex', 'tight-tree', 'longest-path', 'asap', 'alap'];
const LABEL = {width: 50, height: 18};

/** `a>b` is an edge; a word without `>` is a node alone. */
function parse(text, more = {}) {
  const words = text.split(' ').map((word) => word.split('>'));
  const edges = words.filter((ends) => ends.length > 1).map(([from, to]) => ({from, to}));
  return {nodes: [...new Set(words.flat())].map((id) => ({id, width: 50, height: 30})), edges, ...more};
}

const draw = (data, options) => layout(data, {type: 'layered', ...options});
const byId = ({nodes}) => Object.fromEntries(nodes.map((node) => [node.id, node]));

function layersOf(data, options) {
  const {nodes} = draw(data, options);
  const levels = [...new Set(nodes.map((node) => node.y))].sort((a, b) => a - b);
  return Object.fromEntries(nodes.map((node) => [node.id, levels.indexOf(node.y)]));
}

/** The placement that the element gets, for plain directed edges, with labels of a known size. */
function place({nodes, edges}, options = {}, previous) {
  const indexOf = (id) => nodes.findIndex((node) => node.id === id);
  const column = (Type, list, read) => Type.from(list, read);
  const steps = layered.run({
    nodeCount: nodes.length, edgeCount: edges.length, groupParent: new Int32Array(), previous,
    ...Object.fromEntries(['x', 'y', 'z', 'width', 'height'].map((key) => [key, column(Float64Array, nodes, (node) => node[key])])),
    parent: column(Int32Array, nodes, (node) => indexOf(node.parent)),
    group: column(Int32Array, nodes, () => -1),
    pinned: new Uint8Array(nodes.length),
    from: column(Int32Array, edges, (edge) => indexOf(edge.from)),
    to: column(Int32Array, edges, (edge) => indexOf(edge.to)),
    weight: column(Float64Array, edges, () => 1),
    directed: column(Uint8Array, edges, () => 1),
    labelWidth: column(Float64Array, edges, (edge) => (edge.label ? LABEL.width : 0)),
    labelHeight: column(Float64Array, edges, (edge) => (edge.label ? LABEL.height : 0)),
  }, layered.resolve(options, {indexOf}));
  for (;;) {
    const {done, value} = steps.next();
    if (done) return value;
  }
}

const graphs = fc.record({
  nodes: fc.array(fc.tuple(fc.integer({min: 4, max: 140}), fc.integer({min: 4, max: 90}), fc.nat(40), fc.nat(7)), {minLength: 1, maxLength: 12}),
  edges: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3), fc.nat(3), fc.nat(3)), {maxLength: 20, size: 'max'}),
}).map(({nodes, edges}) => ({
  nodes: nodes.map(([width, height, parent, group], i) => ({id: `${i}`, width, height, parent: parent < i ? `${parent}` : undefined, group: 'GHIJ'[group]})),
  edges: edges.map(([from, to, label, directed, weight]) => (
    {from: `${from % nodes.length}`, to: `${to % nodes.length}`, label: label ? undefined : 'label', directed: directed > 0, weight}
  )),
  groups: [{id: 'I', parent: 'H'}, {id: 'G'}, {id: 'H', parent: 'G'}, {id: 'J'}],
}));
const settings = fc.record({
  direction: fc.constantFrom('down', 'up', 'LR', 'RL'),
  align: fc.constantFrom('UL', 'UR', 'DL', 'DR'),
  ranker: fc.constantFrom(...RANKERS),
  nodeSpacing: fc.nat(40),
  edgeSpacing: fc.nat(20),
  levelSpacing: fc.nat(80),
  sources: fc.constant(['0']),
}, {requiredKeys: []});
const holds = (check, numRuns = 150) => fc.assert(fc.property(graphs, settings, (data, options) => void check(data, options)), {seed: 3, numRuns});

describe('the layered layout, on any graph', () => {
  it('overlaps no nodes, and leads each edge from outline to outline through none', () => holds((data, options) => {
    const drawing = draw(data, options);
    expect(overlappingNodes(drawing)).to.deep.equal([]);
    expect(edgesThroughNodes(drawing)).to.deep.equal([]);
    const nodes = byId(drawing);
    const offOutline = ({x, y}, node) => Math.max(Math.abs(x - node.x) - node.width / 2, Math.abs(y - node.y) - node.height / 2);
    for (const {from, to, points} of drawing.edges) {
      expect(offOutline(points[0], nodes[from])).to.be.closeTo(0, 1e-6);
      expect(offOutline(points.at(-1), nodes[to])).to.be.closeTo(0, 1e-6);
    }
  }));

  it('keeps foreign nodes and frames out of every frame', () => holds((data, options) => {
    const {nodes} = draw(data, options);
    const holdsGroup = (outer, inner) => outer === inner || (outer < inner && inner < 'J');
    const frameOf = (id) => {
      const boxes = nodes.filter((_, i) => data.nodes[i].group === id).map(boxOf);
      boxes.push(...data.groups.filter((group) => group.parent === id).flatMap((group) => frameOf(group.id) ?? []));
      if (!boxes.length) return undefined;
      const {left, right, top, bottom} = boundsOf(boxes);
      const pad = GROUP_PADDING;
      return {left: left - pad, right: right + pad, top: top - pad - GROUP_LABEL_HEIGHT, bottom: bottom + pad};
    };
    for (const {id} of data.groups.filter((group) => frameOf(group.id))) {
      nodes.forEach((node, i) => expect(boxesMeet(frameOf(id), boxOf(node)), `${i} in ${id}`).to.equal(holdsGroup(id, data.nodes[i].group)));
    }
    if (frameOf('G') && frameOf('J')) expect(boxesMeet(frameOf('G'), frameOf('J'))).to.equal(false);
  }));

  it('keeps labels clear of nodes and of each other', () => holds((data, options) => {
    const {x, y, labelX, labelY} = place(data, options);
    const labels = data.edges.flatMap((edge, i) => (edge.label ? [{id: `label ${i}`, x: labelX[i], y: labelY[i], ...LABEL}] : []));
    for (const label of labels) expect(label.x + label.y).to.not.be.NaN;
    expect(overlappingNodes({nodes: [...data.nodes.map((node, i) => ({...node, x: x[i], y: y[i]})), ...labels]})).to.deep.equal([]);
  }));

  it('calls an edge back exactly when it runs against the flow, and never turns a parent link', () => holds((data, {ranker}) => {
    const {y, kinds, routes: {offset}} = place(data, {ranker});
    data.edges.forEach(({from, to}, i) => expect(EDGE_KINDS[kinds[i]]).to.equal(from === to ? 'loop' : y[to] < y[from] ? 'back' : 'forward'));
    data.nodes.forEach(({parent}, i) => {
      if (parent) expect(y[parent]).to.be.below(y[i]);
      expect(offset[data.edges.length + i + 1] > offset[data.edges.length + i]).to.equal(!!parent);
    });
  }));

  it('repeats itself', () => holds((data, options) => expect(draw(data, options)).to.deep.equal(draw(data, options)), 20));
});

describe('layers', () => {
  const flow = parse('a>b b>c c>d a>e x>d');

  it('follow the ranker', () => {
    expect(layersOf(flow, {ranker: 'asap'})).to.include({x: 0, e: 1, d: 3});
    for (const ranker of ['alap', 'longest-path']) expect(layersOf(flow, {ranker})).to.include({x: 2, e: 3, d: 3});
    for (const ranker of ['tight-tree', undefined]) expect(layersOf(flow, {ranker})).to.include({x: 2, e: 1, d: 3});
  });

  it('give the least total edge length by default', () => {
    const dags = fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.integer({min: 1, max: 4})), {maxLength: 10, size: 'max'})
      .map((edges) => edges.filter(([from, to]) => from < to));
    fc.assert(fc.property(dags, (edges) => {
      const cost = (rank) => edges.reduce((sum, [from, to, weight]) => sum + (rank[to] > rank[from] ? weight * (rank[to] - rank[from]) : Infinity), 0);
      let least = Infinity;
      for (let code = 0; code < 6 ** 6; code++) least = Math.min(least, cost([1, 6, 36, 216, 1296, 7776].map((unit) => Math.floor(code / unit) % 6)));
      const data = parse('0 1 2 3 4 5', {edges: edges.map(([from, to, weight]) => ({from, to, weight}))});
      expect(cost(layersOf(data))).to.equal(least);
    }), {seed: 1, numRuns: 60});
  });

  it('start with the sources and end with the sinks, under every ranker', () => {
    for (const ranker of RANKERS) {
      const options = {ranker, sources: ['x', 'b', 'c'], sinks: ['e', 'alone']};
      const data = parse('a>b b>c c>d a>e x>d e>f alone');
      const layers = Object.entries(layersOf(data, options));
      const inLayer = (layer) => layers.filter(([, at]) => at === layer).map(([id]) => id);
      expect(inLayer(0)).to.have.members(options.sources);
      expect(inLayer(Math.max(...layers.map(([, at]) => at)))).to.have.members(options.sinks);
      expect(edgesThroughNodes(draw(data, options))).to.deep.equal([]);
    }
  });

  it('spread outward from the sources along undirected edges', () => {
    const data = parse('2>1 1>3 1>4 5>1 1>6 1>7 1>8 1>9 4>10 1>10 9>10 8>9', {directed: false});
    const layers = layersOf(data, {sources: ['1']});
    expect(Object.keys(layers).filter((id) => layers[id] === 0)).to.deep.equal(['1']);
    for (const {from, to, points} of draw(data, {sources: ['1']}).edges) {
      expect(layers[from]).to.not.equal(layers[to]);
      if (Math.abs(layers[from] - layers[to]) > 1) expect(points.length).to.be.above(2);
    }
  });

  it('run in the direction, at the spacings that were asked for', () => {
    const ways = {down: [0, 90], TB: [0, 90], up: [0, -90], BT: [0, -90], right: [110, 0], LR: [110, 0], left: [-110, 0], RL: [-110, 0]};
    for (const [direction, way] of Object.entries(ways)) {
      const {a, b, c} = byId(draw(parse('a>b a>c'), {direction, levelSpacing: 60, nodeSpacing: 10}));
      expect([(b.x + c.x) / 2 - a.x, (b.y + c.y) / 2 - a.y]).to.deep.equal(way);
      expect(c.x - b.x + c.y - b.y).to.equal(way[0] ? 40 : 60);
    }
  });
});

describe('the order within layers', () => {
  it('draws a tree without crossings, with siblings in their order', () => {
    const nodes = Array.from({length: 60}, (_, i) => ({id: `${i}`}));
    const drawing = draw({nodes, edges: nodes.slice(1).map(({id}, i) => ({from: `${Math.floor(i / 3)}`, to: id}))});
    expect(countCrossings(drawing)).to.equal(0);
    drawing.nodes.forEach((node, i) => node.y === drawing.nodes[i - 1]?.y && expect(node.x).to.be.above(drawing.nodes[i - 1].x));
  });

  it('untangles a shuffled grid, and leaves only the crossings that must be', () => {
    const cells = Array.from({length: 36}, (_, i) => (i * 23) % 36);
    const edges = cells.flatMap((cell) => [cell % 6 < 5 && cell + 1, cell < 30 && cell + 6].filter(Boolean).map((to) => `${cell}>${to}`));
    expect(countCrossings(draw(parse(edges.sort().join(' '))))).to.equal(0);
    expect(countCrossings(draw(parse('a>x a>y a>z b>x b>y b>z c>x c>y c>z')))).to.equal(9);
  });

  it('stays as it was after an edit', () => {
    const previous = {x: Float64Array.of(0, 90, 0, -90, NaN), y: Float64Array.of(0, 80, 80, 80, NaN)};
    const {x} = place(parse('a>b a>c a>d c>e'), {}, previous);
    expect(x[3] < x[2] && x[2] < x[1]).to.equal(true);
  });

  it('lines nodes up as `align` says', () => {
    const offsets = (align) => {
      const {a, b, c} = byId(draw(parse('a>b a>c'), {align, nodeSpacing: 10}));
      return [b.x - a.x, c.x - a.x];
    };
    expect([offsets('UL'), offsets('DL'), offsets('UR'), offsets('DR')]).to.deep.equal([[0, 60], [0, 60], [-60, 0], [-60, 0]]);
  });
});

describe('routes', () => {
  it('keep parallel edges and loops apart', () => {
    const drawing = draw(parse('a>b a>b b>a a>a a>a b>c a>c a>c'));
    const ends = drawing.edges.flatMap(({points}) => [points[0], points.at(-1)].map(({x, y}) => `${Math.round(x)},${Math.round(y)}`));
    expect(new Set(ends).size).to.equal(ends.length);
    expect(countCrossings(drawing)).to.equal(0);
  });

  it('follow pinned nodes', () => {
    const data = parse('a>b a>c b>d c>d');
    Object.assign(data.nodes[0], {pinned: true, x: 500, y: -300});
    const [free, shifted] = [draw(parse('a>b a>c b>d c>d')), draw(data)];
    expect(shifted.nodes[3].y + 300).to.equal(free.nodes[3].y - free.nodes[0].y);
    expect(shifted.edges[0].points[0].y).to.equal(-285);

    Object.assign(data.nodes[3], {pinned: true, x: shifted.nodes[1].x, y: shifted.nodes[1].y});
    const drawing = draw(data);
    for (const i of [0, 3]) expect(drawing.nodes[i]).to.include({x: data.nodes[i].x, y: data.nodes[i].y});
    expect(overlappingNodes(drawing)).to.deep.equal([]);
    expect(Math.abs(drawing.edges[3].points.at(-1).y - data.nodes[3].y)).to.be.at.most(15);
  });
});

describe('sizes and mistakes', () => {
  it('copes with no node, and wraps many components into rows', () => {
    expect(draw({nodes: []})).to.deep.equal({nodes: [], edges: []});
    const drawing = draw({nodes: Array.from({length: 400}, (_, id) => ({id, width: 50, height: 30}))});
    const {left, right} = boundsOf(drawing.nodes.map(boxOf));
    expect(right - left).to.be.below(3000);
    expect(overlappingNodes(drawing)).to.deep.equal([]);
  });

  it('lays out a deep chain and a hub', () => {
    const nodes = (parentOf) => Array.from({length: 20_000}, (_, i) => ({id: i, parent: i ? parentOf(i) : undefined}));
    expect(new Set(draw({nodes: nodes((i) => i - 1), edges: [{from: 19_999, to: 0}]}).nodes.map((node) => node.y)).size).to.equal(20_000);
    expect(new Set(draw({nodes: nodes(() => 0)}).nodes.slice(1).map((node) => node.x)).size).to.equal(19_999);
  });

  it('pauses during a long run, with progress that only grows', () => {
    const progress = Array.from(layoutSteps(randomDag(800), {type: 'layered'}), (step) => step.progress);
    expect(progress.length).to.be.above(10);
    progress.forEach((value, i) => expect(value).to.be.within(progress[i - 1] ?? 0, 1));
  });

  it('names a bad option', () => {
    const data = parse('a>b');
    expect(() => draw(data, {ranker: 'best'})).to.throw(/"ranker".*"best"/);
    expect(() => draw(data, {sources: ['x']})).to.throw(/"sources".*"x"/);
    expect(() => draw(data, {sources: ['a'], sinks: ['a']})).to.throw('"a" is in both');
  });
});
