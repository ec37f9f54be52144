import fc from 'fast-check';

const pick = (list, n) => list[n % list.length];

/** Small valid graphs: a forest listed in any order, with edges, loops and nested groups. */
export const graphs = fc.record({
  ids: fc.shuffledSubarray([...'abcdefghijkl']),
  parents: fc.array(fc.nat(12), {minLength: 12, maxLength: 12}),
  labels: fc.array(fc.string({maxLength: 6}), {minLength: 1, maxLength: 4}),
  ends: fc.array(fc.tuple(fc.nat(), fc.nat()), {maxLength: 8}),
  groups: fc.shuffledSubarray(['G', 'H', 'I']),
  reversed: fc.boolean(),
}).map(({ids, parents, labels, ends, groups, reversed}) => {
  const nodes = ids.map((id, i) => ({id, label: pick(labels, i), ...(parents[i] % (i + 1) < i && {parent: ids[parents[i] % (i + 1)]})}));
  const targets = [...ids, ...groups];
  return {
    nodes: reversed ? nodes.reverse() : nodes,
    edges: ids.length ? ends.map(([from, to]) => ({from: pick(ids, from), to: pick(targets, to)})) : [],
    groups: groups.map((id, i) => (i ? {id, parent: groups[i - 1]} : {id})),
  };
});

const KINDS = ['add', 'add', 'rename', 'move', 'move', 'remove', 'link', 'relink', 'unlink', 'group', 'ungroup'];

export const commands = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(), fc.nat(), fc.nat(4), fc.string({maxLength: 4})), {maxLength: 25});

/** Runs one of `commands` on whatever the graph holds now. */
export function runCommand(graph, [kind, a, b, index, label]) {
  const {nodes, edges, groups = []} = graph.records;
  const [one, other, edge, group] = [pick(nodes, a)?.id, pick(nodes, b)?.id, pick(edges, a)?.id, pick(groups, a)?.id];
  if (kind === 'add') graph.addNode({label, parent: b % 5 ? one : undefined}, index);
  else if (kind === 'group') graph.addGroup({label, parent: group});
  else if (kind === 'ungroup' && group) graph.removeGroup(group);
  else if (kind === 'unlink' && edge) graph.removeEdge(edge);
  else if (one === undefined) return;
  else if (kind === 'rename') graph.updateNode(one, {label: label || null, color: b % 2 ? 'red' : null});
  else if (kind === 'move') graph.moveNode(one, graph.branch(one).includes(other) ? undefined : other, index);
  else if (kind === 'remove') graph.removeNode(one);
  else if (kind === 'link') graph.addEdge({from: one, to: other, label});
  else if (kind === 'relink' && edge) graph.updateEdge(edge, {to: other});
}
