// Measures of a drawing in the form that `layout()` returns: {nodes: [{id, x, y, width, height}], edges: [{from, to, points}]}.

const SLACK = 1e-6;

const piecesOf = (edges) => edges.flatMap(({points}, edge) => points.slice(1).map((b, i) => {
  const a = points[i];
  return {edge, a, b, left: Math.min(a.x, b.x), right: Math.max(a.x, b.x), top: Math.min(a.y, b.y), bottom: Math.max(a.y, b.y)};
}));

export const boxOf = ({x, y, width, height}) => ({left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2});

export const boxesMeet = (a, b) => a.left < b.right - SLACK && b.left < a.right - SLACK && a.top < b.bottom - SLACK && b.top < a.bottom - SLACK;

/** A point on the line counts as being on one side of it, so a crossing at a joint is counted once. */
const sideOf = ({a, b}, p) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x) > 0;

/** The points at which two different routes cross, apart from a point at which both end. With `strangers`, only of edges that share no node. */
export function countCrossings({edges}, strangers = false) {
  const related = (a, b) => [a.from, a.to].some((end) => end === b.from || end === b.to);
  const same = (p, q) => Math.abs(p.x - q.x) + Math.abs(p.y - q.y) < SLACK;
  const ends = ({edge, a, b}) => [a, b].filter((p) => p === edges[edge].points[0] || p === edges[edge].points.at(-1));
  let active = [];
  let count = 0;
  let top = -Infinity;
  for (const one of piecesOf(edges).sort((p, q) => p.top - q.top)) {
    if (one.top > top) active = active.filter((other) => other.bottom >= one.top);
    top = one.top;
    for (const other of active) {
      if (other.right < one.left || other.left > one.right || other.edge === one.edge) continue;
      if (sideOf(one, other.a) === sideOf(one, other.b) || sideOf(other, one.a) === sideOf(other, one.b)) continue;
      if (strangers ? !related(edges[one.edge], edges[other.edge]) : !ends(one).some((p) => ends(other).some((q) => same(p, q)))) count++;
    }
    active.push(one);
  }
  return count;
}

/** Each route that enters a node's box, as text. With `own`, the boxes at its ends count too. */
export function edgesThroughNodes({nodes, edges}, own = true) {
  const found = new Set();
  const boxes = nodes.map(boxOf);
  for (const piece of piecesOf(edges)) {
    const {from, to} = edges[piece.edge];
    boxes.forEach((box, i) => {
      if (!boxesMeet(piece, box) || (!own && (nodes[i].id === from || nodes[i].id === to))) return;
      const sides = [box.left, box.right].flatMap((x) => [box.top, box.bottom].map((y) => sideOf(piece, {x, y})));
      if (sides.includes(true) && sides.includes(false)) found.add(`${from} → ${to} through ${nodes[i].id}`);
    });
  }
  return [...found];
}

export function overlappingNodes({nodes}) {
  const boxes = nodes.map(boxOf);
  return boxes.flatMap((box, i) => boxes.flatMap((other, k) => (k > i && boxesMeet(box, other) ? [`${nodes[i].id} on ${nodes[k].id}`] : [])));
}

export const boundsOf = (boxes) => boxes.reduce((all, box) => ({
  left: Math.min(all.left, box.left), right: Math.max(all.right, box.right), top: Math.min(all.top, box.top), bottom: Math.max(all.bottom, box.bottom),
}));

/** The area of the box around all nodes and routes. */
export function areaOf({nodes, edges}) {
  const {left, right, top, bottom} = boundsOf([...nodes.map(boxOf), ...piecesOf(edges)]);
  return (right - left) * (bottom - top);
}
