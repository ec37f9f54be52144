import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {
  classifyEdges, connectedComponents, hasCycles, shortestPath, stronglyConnectedComponents, topologicalOrder, wouldCreateCycle,
} from '../../src/graph/index.ts';

/** `a>b` is a directed edge, `a-b` an undirected one, `a>b:3` has a weight, and `a/b` makes `a` the parent of `b`. */
function parse(text) {
  const nodes = new Map();
  const edges = [];
  for (const word of text.split(' ')) {
    const [, from, kind, to, weight] = /^(\w+)(?:([>/-])(\w+)(?::(.+))?)?$/.exec(word);
    for (const id of [from, to]) if (id && !nodes.has(id)) nodes.set(id, {id});
    if (kind === '/') nodes.get(to).parent = from;
    else if (kind) edges.push({from, to, directed: kind === '>', weight: weight && Number(weight)});
  }
  return {nodes: [...nodes.values()], edges};
}

const graphsOf = (directed) => fc.record({
  parents: fc.array(fc.nat(20), {minLength: 1, maxLength: 7}),
  edges: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(5), directed), {maxLength: 9}),
  reversed: fc.boolean(),
}).map(({parents, edges, reversed}) => {
  const nodes = parents.map((parent, i) => ({id: `n${i}`, ...(parent < i && {parent: `n${parent}`})}));
  return {
    nodes: reversed ? nodes.reverse() : nodes,
    edges: edges.map(([from, to, weight, directed]) => ({from: `n${from % nodes.length}`, to: `n${to % nodes.length}`, weight, directed})),
  };
});
const [mixed, directed] = [graphsOf(fc.boolean()), graphsOf(fc.constant(true))];
const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, (data) => void check(data)), {seed: 5, numRuns: 400});

const linksOf = ({nodes, edges}) => [...edges, ...nodes.filter((n) => n.parent).map((n) => ({from: n.parent, to: n.id, weight: 1, directed: true}))];
const arcsOf = (links) => links.flatMap((link) => (link.directed ? [link] : [link, {...link, from: link.to, to: link.from}]));

/** Bellman–Ford, as a second opinion. */
function distance(links, from, to) {
  const best = {[from]: 0};
  for (let round = 0; round < 8; round++) {
    for (const arc of arcsOf(links)) best[arc.to] = Math.min(best[arc.to] ?? Infinity, (best[arc.from] ?? Infinity) + arc.weight);
  }
  return best[to] ?? Infinity;
}
const reaches = (links, from, to) => distance(links, from, to) < Infinity;
const pairsOf = ({nodes}) => nodes.flatMap((a) => nodes.map((b) => [a.id, b.id]));

describe('cycles', () => {
  it('counts loops, parent links and undirected rings, but not one undirected edge', () => {
    for (const text of ['a>a', 'a>b b>a', 'a/b b>a', 'a-b b-c c-a', 'a-b a>b', 'a-b a-b']) expect(hasCycles(parse(text)), text).to.equal(true);
    for (const text of ['a', 'a-b', 'a>b a>b', 'a>b a>c b>d c>d', 'a>b a>c b-c']) expect(hasCycles(parse(text)), text).to.equal(false);
    expect(hasCycles({nodes: []})).to.equal(false);
  });

  it('finds one exactly when some link has a way back without it', () => holds(mixed, (data) => {
    const links = linksOf(data);
    const closes = (link) => arcsOf([link]).some((arc) => reaches(links.filter((other) => other !== link), arc.to, arc.from));
    expect(hasCycles(data)).to.equal(links.some(closes));
  }));

  it('knows which new edge would close one', () => holds(mixed, (data) => {
    for (const [from, to] of pairsOf(data)) expect(wouldCreateCycle(data, from, to)).to.equal(reaches(linksOf(data), to, from));
  }));

  it('names an unknown id', () => {
    expect(() => wouldCreateCycle(parse('a>b'), 'a', 'x')).to.throw('"x"');
    expect(() => shortestPath(parse('a>b'), 'y', 'a')).to.throw('"y"');
  });
});

describe('topologicalOrder', () => {
  it('puts every node after its parent and its predecessors, or throws', () => holds(mixed, (data) => {
    const edges = data.edges.filter((edge) => edge.directed);
    if (hasCycles({...data, edges})) return expect(() => topologicalOrder(data)).to.throw('cycle');
    const order = topologicalOrder(data);
    expect(order).to.have.members(data.nodes.map((node) => node.id));
    for (const {from, to} of linksOf({...data, edges})) expect(order.indexOf(from)).to.be.below(order.indexOf(to));
  }));

  it('names the cycle', () => {
    expect(() => topologicalOrder(parse('s>a a>b b>c c>a'))).to.throw('"a" → "b" → "c" → "a"');
    expect(() => topologicalOrder(parse('a>a'))).to.throw('cycle: "a" → "a".');
  });
});

describe('components', () => {
  it('joins nodes that reach each other, and lists the sets along the edges', () => holds(mixed, (data) => {
    const sets = stronglyConnectedComponents(data);
    const setOf = (id) => sets.findIndex((set) => set.includes(id));
    const links = linksOf(data);
    expect(sets.flat()).to.have.members(data.nodes.map((node) => node.id));
    for (const [a, b] of pairsOf(data)) expect(setOf(a) === setOf(b)).to.equal(reaches(links, a, b) && reaches(links, b, a));
    for (const {from, to} of links) expect(setOf(from)).to.be.at.most(setOf(to));
  }));

  it('joins nodes whatever the direction, in the order of the data', () => {
    expect(connectedComponents(parse('a x b>a x/y z c>a'))).to.deep.equal([['a', 'b', 'c'], ['x', 'y'], ['z']]);
  });

  it('follows edges through a group, without listing it as a node', () => {
    const data = {nodes: [{id: 'a'}, {id: 'b'}], groups: [{id: 'G'}, {id: 'H'}], edges: [{from: 'a', to: 'G'}, {from: 'G', to: 'b'}]};
    expect(connectedComponents(data)).to.deep.equal([['a', 'b']]);
    expect(topologicalOrder(data)).to.deep.equal(['a', 'b']);
    expect(shortestPath(data, 'a', 'b')).to.deep.equal(['a', 'G', 'b']);
    expect(wouldCreateCycle(data, 'a', 'H')).to.equal(false);
  });
});

describe('classifyEdges', () => {
  it('tells the four types apart', () => {
    expect(classifyEdges(parse('a>b b>c c>a a>c a>d d>c d>d')))
      .to.deep.equal(['forward', 'forward', 'back', 'forward', 'forward', 'cross', 'loop']);
    expect(classifyEdges(parse('a-b c-b c-a'))).to.deep.equal(['forward', 'forward', 'back']);
  });

  it('reads the edges of a mind map against its tree', () => {
    expect(classifyEdges(parse('r/a r/b a/c r>c c>r'))).to.deep.equal(['forward', 'back']);
    expect(classifyEdges(parse('r/a r/b a/c c>b'))).to.deep.equal(['cross']);
  });

  it('calls only edges on cycles back edges, and leaves no cycle without them', () => holds(directed, (data) => {
    const types = classifyEdges(data);
    data.edges.forEach(({from, to}, i) => types[i] === 'back' && expect(reaches(linksOf(data), to, from)).to.equal(true));
    expect(hasCycles({...data, edges: data.edges.filter((_, i) => types[i] !== 'back' && types[i] !== 'loop')})).to.equal(false);
  }));
});

describe('shortestPath', () => {
  it('finds a way of the least weight', () => holds(mixed, (data) => {
    const arcs = arcsOf(linksOf(data));
    const step = (from, to) => Math.min(...arcs.filter((arc) => arc.from === from && arc.to === to).map((arc) => arc.weight));
    for (const [from, to] of pairsOf(data)) {
      const path = shortestPath(data, from, to);
      if (path) expect([path[0], path.at(-1)]).to.deep.equal([from, to]);
      expect(path?.slice(1).reduce((sum, id, i) => sum + step(path[i], id), 0) ?? Infinity).to.equal(distance(linksOf(data), from, to));
    }
  }));

  it('can ignore weights and directions', () => {
    const data = parse('a>b:1 b>c:1 a>c:5');
    expect(shortestPath(data, 'a', 'c')).to.deep.equal(['a', 'b', 'c']);
    expect(shortestPath(data, 'a', 'c', {weighted: false})).to.deep.equal(['a', 'c']);
    expect(shortestPath(parse('r/a r/b'), 'a', 'b')).to.equal(undefined);
    expect(shortestPath(parse('r/a r/b'), 'a', 'b', {directed: false})).to.deep.equal(['a', 'r', 'b']);
    expect(shortestPath({...parse('r/a r/b'), directed: false}, 'a', 'b')).to.deep.equal(['a', 'r', 'b']);
  });

  it('refuses a negative weight', () => {
    expect(() => shortestPath(parse('a>b:-2'), 'a', 'b')).to.throw('from "a" to "b" has the weight -2');
  });
});

it('analyses a ring 100,000 nodes long', () => {
  const count = 100_000;
  const nodes = Array.from({length: count}, (_, i) => ({id: i, parent: i ? i - 1 : undefined}));
  const ring = {nodes, edges: [{from: count - 1, to: 0}]};
  expect(classifyEdges(ring)).to.deep.equal(['back']);
  expect(stronglyConnectedComponents(ring)).to.have.length(1);
  expect(shortestPath(ring, 1, 0)).to.have.length(count);
  expect(() => topologicalOrder(ring)).to.throw('"7" → … → "99999" → "0"');
});
