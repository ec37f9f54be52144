import {bucket, bucketBy, indices} from '../../graph/analysis/buckets.js';
import {sortTopologically} from '../../graph/analysis/walk.js';
import {CLOSE, OPEN, type Layers} from './layers.js';

// A sequence lists a part's blocks from left to right. Any sequence orders all layers at once, and crosses no two blocks.

function shuffle(items: number[], from: number, random: () => number): void {
  for (let i = items.length - 1; i > from; i--) {
    const other = from + Math.floor(random() * (i - from + 1));
    [items[i], items[other]] = [items[other], items[i]];
  }
}

/**
 * The blocks as a depth-first search meets them, going down or up. Without `random` it follows the order of the data,
 * and draws a tree without crossings.
 */
export function searchSequence(layers: Layers, downward: boolean, random?: () => number): Int32Array {
  const {block, firstVertex, blockCount} = layers;
  const [ahead, behind] = downward ? [layers.down, layers.up] : [layers.up, layers.down];
  const endOf = (at: number, last: boolean): number => (last ? firstVertex[at + 1] - 1 : firstVertex[at]);
  const stack: number[] = [];
  for (let at = blockCount; at--;) if (behind.offset[endOf(at, !downward)] === behind.offset[endOf(at, !downward) + 1]) stack.push(at);
  if (random) shuffle(stack, 0, random);
  const sequence = new Int32Array(blockCount);
  const seen = new Uint8Array(blockCount);
  for (let size = 0; stack.length;) {
    const at = stack.pop()!;
    if (seen[at]) continue;
    seen[(sequence[size++] = at)] = 1;
    const from = stack.length;
    const vertex = endOf(at, downward);
    for (let i = ahead.offset[vertex + 1]; i-- > ahead.offset[vertex];) stack.push(block[ahead.items[i]]);
    if (random) shuffle(stack, from, random);
  }
  return sequence;
}

/** The blocks by where the picture before had them; new nodes and chains, by their neighbours. Nothing when most nodes are new. */
export function previousSequence(layers: Layers, across: Float64Array | undefined): Int32Array | undefined {
  const {block, part: {nodes}, blockCount, firstVertex, up, down} = layers;
  if (!across || 2 * nodes.filter((node) => Number.isNaN(across[node])).length >= nodes.length) return undefined;
  const key = new Float64Array(blockCount).fill(NaN);
  nodes.forEach((node, at) => (key[at] = across[node]));
  for (const at of searchSequence(layers, true)) {
    if (!Number.isNaN(key[at])) continue;
    const near = [...bucket(up, firstVertex[at]), ...bucket(down, firstVertex[at + 1] - 1)].map((vertex) => key[block[vertex]]);
    const known = near.filter((value) => !Number.isNaN(value));
    key[at] = known.reduce((sum, value) => sum + value / known.length, 0);
  }
  return indices(blockCount).sort((a, b) => key[a] - key[b] || a - b);
}

/** A sequence that gives the layers' present order, with blocks of different layers merged by how far across they stand. */
export function presentSequence(layers: Layers): Int32Array {
  const {block, layer, place, rows, blockCount, firstVertex} = layers;
  const across = new Float64Array(blockCount);
  for (let vertex = 0; vertex < block.length; vertex++) {
    const first = rows.offset[layer[vertex]];
    const size = firstVertex[block[vertex] + 1] - firstVertex[block[vertex]];
    across[block[vertex]] += (place[vertex] - first + 0.5) / (rows.offset[layer[vertex] + 1] - first) / size;
  }
  const [tail, head]: number[][] = [[], []];
  layers.forEachPair((left, right) => {
    tail.push(block[left]);
    head.push(block[right]);
  });
  return sortTopologically({count: blockCount, tail, head}, across);
}

/** Gathers each group's blocks between its two sides, where its members stand on average. */
export function gatherGroups(layers: Layers, sequence: Int32Array): Int32Array {
  const {kind, item, group, blockCount, part} = layers;
  if (!part.groups.length) return sequence;
  const firstSide = blockCount - 2 * part.groups.length;
  const opener = new Map<number, number>([[-1, blockCount]]);
  for (let block = firstSide; block < blockCount; block += 2) opener.set(item[block], block);
  const owner = group.map((at) => opener.get(at)!);

  const sum = new Float64Array(blockCount + 1);
  const members = new Int32Array(blockCount + 1);
  sequence.forEach((block, at) => {
    if (block >= firstSide) return;
    sum[owner[block]] += sum[block] = at;
    members[owner[block]] += members[block] = 1;
  });
  for (let block = blockCount - 2; block >= firstSide; block -= 2) {
    sum[owner[block]] += sum[block];
    members[owner[block]] += members[block];
  }
  const sorted = indices(blockCount).filter((block) => kind[block] !== CLOSE)
    .sort((a, b) => sum[b] / members[b] - sum[a] / members[a]);
  const inside = bucketBy(sorted.map((block) => owner[block]), blockCount + 1);

  const gathered = new Int32Array(blockCount);
  const stack = Array.from(bucket(inside, blockCount), (at) => sorted[at]);
  for (let size = 0; stack.length; size++) {
    const block = (gathered[size] = stack.pop()!);
    if (kind[block] !== OPEN) continue;
    stack.push(block + 1);
    for (const at of bucket(inside, block)) stack.push(sorted[at]);
  }
  return gathered;
}
