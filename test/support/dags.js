/** A connected DAG with 1.5 edges a node, each from one of the `reach` nodes before its end. */
export function randomDag(count, {reach = 100, seed = 1} = {}) {
  const below = (limit) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);
  const nodes = Array.from({length: count}, (_, i) => ({id: `n${i}`, width: 40 + below(40), height: 30}));
  const pairs = new Map();
  const link = (to) => {
    const from = to - 1 - below(Math.min(to, reach));
    pairs.set(from * count + to, {from: `n${from}`, to: `n${to}`});
  };
  for (let to = 1; to < count; to++) link(to);
  while (pairs.size < Math.floor(1.5 * count)) link(1 + below(count - 1));
  return {nodes, edges: [...pairs.values()]};
}
