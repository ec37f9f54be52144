// Runs the force layouts through the layout contract, as the element and its worker do.

/** `nodes` are records with a size; `edges` are [from, to, weight?] by index; `previous` is a placement. */
export function indexed(nodes, edges = [], previous) {
  const column = (Type, items, value) => Type.from(items, value);
  const groups = [...new Set(nodes.map((node) => node.group).filter((group) => group !== undefined))];
  const extend = (values) => values && column(Float64Array, nodes, (_, index) => values[index] ?? NaN);
  return {
    nodeCount: nodes.length,
    parent: column(Int32Array, nodes, (node) => node.parent ?? -1),
    ...Object.fromEntries(['width', 'height', 'x', 'y', 'z'].map((key) => [key, column(Float64Array, nodes, (node) => node[key] ?? NaN)])),
    pinned: column(Uint8Array, nodes, (node) => (node.pinned ? 1 : 0)),
    side: new Int8Array(nodes.length),
    group: column(Int32Array, nodes, (node) => groups.indexOf(node.group)),
    groupParent: new Int32Array(0),
    edgeCount: edges.length,
    from: column(Int32Array, edges, (edge) => edge[0]),
    to: column(Int32Array, edges, (edge) => edge[1]),
    weight: column(Float64Array, edges, (edge) => edge[2] ?? 1),
    directed: new Uint8Array(edges.length),
    labelWidth: new Float64Array(edges.length),
    labelHeight: new Float64Array(edges.length),
    previous: previous && {x: extend(previous.x), y: extend(previous.y), z: extend(previous.z)},
  };
}

export function finish(steps) {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** A node's id is its index. */
export const resolve = (layout, nodes, options) => layout.resolve(options, {
  nodeCount: nodes.length, node: (index) => nodes[index], indexOf: (id) => (id in nodes ? Number(id) : undefined), group() {},
});

export const place = (layout, nodes, edges, options = {}, previous) =>
  finish(layout.run(indexed(nodes, edges, previous), resolve(layout, nodes, options)));

export const goLive = (layout, nodes, edges, options = {}, previous) =>
  finish(layout.live(indexed(nodes, edges, previous), resolve(layout, nodes, options)));

export function overlaps(nodes, {x, y}, gap = 0) {
  let count = 0;
  for (let a = 0; a < nodes.length; a++) {
    for (let b = 0; b < a; b++) {
      const across = Math.abs(x[a] - x[b]) - (nodes[a].width + nodes[b].width) / 2;
      const down = Math.abs(y[a] - y[b]) - (nodes[a].height + nodes[b].height) / 2;
      if (Math.max(across, down) < gap - 1e-4) count++;
    }
  }
  return count;
}

/** The mean of (scale × distance / path length − 1)² over connected pairs, at the scale that makes it least. */
export function stress(count, edges, {x, y, z}) {
  const neighbours = Array.from({length: count}, () => []);
  for (const [from, to] of edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  let [sum, squares, pairs] = [0, 0, 0];
  const hops = new Int32Array(count);
  for (let source = 0; source < count; source++) {
    hops.fill(-1)[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const other of neighbours[node]) if (hops[other] < 0) hops[queue[queue.push(other) - 1]] = hops[node] + 1;
      if (node <= source) continue;
      const ratio = Math.sqrt((x[node] - x[source]) ** 2 + (y[node] - y[source]) ** 2 + (z ? z[node] - z[source] : 0) ** 2) / hops[node];
      sum += ratio;
      squares += ratio * ratio;
      pairs++;
    }
  }
  return 1 - (sum * sum) / (squares * pairs);
}

export const lattice = (side) => Array.from({length: side * side}, (_, node) => [
  ...(node % side ? [[node - 1, node]] : []), ...(node >= side ? [[node - side, node]] : []),
]).flat();
