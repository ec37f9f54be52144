const WORDS = `alpha budget canvas design energy forest garden harbour idea journey kernel launch market network ocean planning quality
  river signal theory update vision workshop yield zone research review growth support system`.split(/\s+/);

/** Park and Miller's generator, so that every subject gets the same graph. */
function generator(seed) {
  return (below) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * below);
}

/** Flat, as a parsed file's strings are, and not a chain of concatenations. */
const labelOf = (random) => Array.from({length: 1 + random(4)}, () => WORDS[random(WORDS.length)]).join(' ');

/** 2 to 8 children a node, and labels of 1 to 4 words. */
export function randomTree(count) {
  const random = generator(7);
  const nodes = [{id: 'n0', label: 'Root'}];
  for (let parent = 0; nodes.length < count; parent++) {
    for (let left = 2 + random(7); left-- && nodes.length < count;) {
      nodes.push({id: `n${nodes.length}`, label: labelOf(random), parent: nodes[parent].id});
    }
  }
  return {nodes};
}

/** A connected network with 1.5 edges a node: a random tree, and further edges between any two nodes. */
export function randomNetwork(count) {
  const random = generator(11);
  const nodes = Array.from({length: count}, (_, i) => ({id: `n${i}`, label: labelOf(random)}));
  const edge = (from, to) => ({from: nodes[from].id, to: nodes[to].id});
  const edges = Array.from({length: count * 1.5}, (_, k) => (k + 1 < count ? edge(random(k + 1), k + 1) : edge(random(count), random(count))));
  return {nodes, edges, directed: false};
}
