import fc from 'fast-check';
import {readGraph} from '../../src/graph/normalize.ts';
import {toInput} from '../../src/layout/headless/input.ts';
import {builtInLayout} from '../../src/layout/table.ts';

const EPSILON = 1e-4;

export const check = (arbitrary, test, numRuns = 60) => fc.assert(fc.property(arbitrary, (value) => void test(value)), {seed: 5, numRuns});

export const byId = ({nodes}) => Object.fromEntries(nodes.map((node) => [node.id, node]));

export const distance = (a, b = {x: 0, y: 0}) => Math.hypot(a.x - b.x, a.y - b.y, (a.z ?? 0) - (b.z ?? 0));

/** The room between two boxes; negative where they overlap. */
export const gapBetween = (a, b) =>
  Math.max(Math.abs(a.x - b.x) - (a.width + b.width) / 2, Math.abs(a.y - b.y) - (a.height + b.height) / 2);

/** The pairs of nodes that are closer than `gap`, except those where both are `exempt`. */
export const overlaps = (nodes, gap = 0, exempt = () => false) => nodes.flatMap((a, i) => nodes.slice(0, i)
  .filter((b) => gapBetween(a, b) < gap - EPSILON && !(exempt(a) && exempt(b))).map((b) => `${b.id} and ${a.id}`));

export function boundsOf(nodes, padding = 0, above = 0) {
  const left = Math.min(...nodes.map(({x, width}) => x - width / 2)) - padding;
  const right = Math.max(...nodes.map(({x, width}) => x + width / 2)) + padding;
  const top = Math.min(...nodes.map(({y, height}) => y - height / 2)) - padding - above;
  const bottom = Math.max(...nodes.map(({y, height}) => y + height / 2)) + padding;
  return {x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top};
}

/** `linked('a-b b-c d')`: the nodes that it names, with its edges. */
export function linked(text, fields = {}) {
  const pairs = text.split(' ').map((pair) => pair.split('-'));
  return {
    nodes: [...new Set(pairs.flat())].map((id) => ({id, width: 60, height: 30, ...fields[id]})),
    edges: pairs.filter((pair) => pair.length > 1).map(([from, to]) => ({from, to})),
  };
}

/** `nested('r-a r-b')`: the same, with parent links. */
export function nested(text, fields) {
  const {nodes, edges} = linked(text, fields);
  return {nodes: nodes.map((node) => ({...node, parent: edges.find(({to}) => to === node.id)?.from}))};
}

export function mesh(columns, rows) {
  const nodes = Array.from({length: columns * rows}, (_, id) => ({id, width: 10, height: 10}));
  const edges = nodes.flatMap(({id}) =>
    [...(id % columns ? [{from: id - 1, to: id}] : []), ...(id >= columns ? [{from: id - columns, to: id}] : [])]);
  return {nodes, edges, directed: false};
}

/** Runs a layout as the element does after an edit, following on from the nodes of an earlier call. */
export function place(data, options, earlier) {
  const {graph, source, data: {nodes}} = toInput(readGraph(data));
  const old = earlier && byId(earlier);
  const column = (Type, key, absent) => Type.from(nodes, ({id}) => old[id]?.[key] ?? absent);
  const previous = old && {x: column(Float64Array, 'x', NaN), y: column(Float64Array, 'y', NaN), side: column(Int8Array, 'side', 0)};
  const definition = builtInLayout(options.type);
  const steps = definition.run({...graph, previous}, definition.resolve(options, source));
  let step = steps.next();
  while (!step.done) step = steps.next();
  const {x, y, side, treeParent = graph.parent} = step.value;
  return {
    ...step.value,
    nodes: nodes.map(({id}, i) => ({
      id, x: x[i], y: y[i], width: graph.width[i], height: graph.height[i], side: side?.[i], parent: nodes[treeParent[i]]?.id,
    })),
  };
}

const sized = fc.record({
  width: fc.oneof({weight: 8, arbitrary: fc.integer({min: 1, max: 160})}, fc.constantFrom(0, 60, 900)),
  height: fc.oneof({weight: 8, arbitrary: fc.integer({min: 1, max: 60})}, fc.constantFrom(0, 30, 500)),
  parent: fc.nat(),
  near: fc.boolean(),
});

const forestOf = (nodes, rootEvery) => nodes.map(({parent, near, ...size}, i) => ({
  id: `n${i}`, ...size, ...(i && parent % rootEvery && {parent: `n${near ? Math.max(0, i - 1 - (parent % 3)) : parent % i}`}),
}));

/** Forests of nodes of very mixed sizes, some with children listed before their parents. */
export const forests = fc.tuple(fc.array(sized, {minLength: 1, maxLength: 60, size: 'max'}), fc.constantFrom(7, 1e9), fc.boolean())
  .map(([nodes, rootEvery, reversed]) => ({nodes: reversed ? forestOf(nodes, rootEvery).reverse() : forestOf(nodes, rootEvery)}));

/** Graphs with components, loops, parallel edges and weights, with or without parent links. */
export const networks = fc.tuple(
  fc.array(sized, {minLength: 1, maxLength: 30, size: 'max'}), fc.constantFrom(1, 2, 7),
  fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(undefined, 0, 5)), {maxLength: 40, size: 'max'}), fc.boolean(),
).map(([nodes, rootEvery, ends, directed]) => ({
  nodes: forestOf(nodes, rootEvery),
  edges: ends.map(([from, to, weight]) => ({from: `n${from % nodes.length}`, to: `n${to % nodes.length}`, weight})),
  directed,
}));

const coordinate = fc.integer({min: -300, max: 300});

/** The same graphs, with these fields and a position on a few of their nodes. */
export const withPositions = (graphs, fields) =>
  fc.tuple(graphs, fc.array(fc.tuple(fc.nat(), coordinate, coordinate), {minLength: 1, maxLength: 4}))
    .map(([data, places]) => {
      const nodes = [...data.nodes];
      for (const [at, x, y] of places) nodes[at % nodes.length] = {...nodes[at % nodes.length], x, y, ...fields};
      return {...data, nodes};
    });
