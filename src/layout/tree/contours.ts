import type {Workspace} from './workspace.js';

/** Puts an only child in line with its parent, which takes over its contours. */
export function continueContours(space: Workspace, parent: number, child: number): void {
  space.nextLow[parent] = space.nextHigh[parent] = child;
  space.offset[child] = space.stepLow[parent] = space.stepHigh[parent] = 0;
  space.lastLow[parent] = space.lastLow[child];
  space.lastHigh[parent] = space.lastHigh[child];
  space.lastLowAt[parent] = space.lastLowAt[child];
  space.lastHighAt[parent] = space.lastHighAt[child];
}

/**
 * Stacks the branches from `first` on as closely as their contours allow, centres `parent` on them and gives
 * it the contours of the whole: van der Ploeg, "Drawing Non-layered Tidy Trees in Linear Time" (2014). A node
 * counts from where its parent ends, so that the gap that holds its line is kept clear too. Siblings stand
 * `spacing` apart and cousins `air`.
 */
export function stackChildren(space: Workspace, parent: number, first: number, spacing: number, air: number): void {
  const {nextSibling, reach, low, high, offset, nextLow, nextHigh, stepLow, stepHigh} = space;
  const {lastLow, lastHigh, lastLowAt, lastHighAt, sibling, deeper, slope, jump} = space;
  let lowEnd = lastLow[first];
  let lowEndAt = lastLowAt[first];
  let highEnd = lastHigh[first];
  let highEndAt = lastHighAt[first];
  let count = 1;
  let last = first;
  let slack = false;
  sibling[0] = first;
  offset[first] = 0;
  for (let child = nextSibling[first]; child >= 0; last = child, child = nextSibling[child], count++) {
    sibling[count] = child;
    slope[count] = jump[count] = 0;
    // `a` walks down the high contour of the stack, where it belongs to `owner`, and `b` down the child's low contour.
    let a = last;
    let aAt = offset[last];
    let owner = count - 1;
    let b = child;
    let bAt = 0;
    let at = aAt + high[a] + spacing + low[b];
    for (;;) {
      const aReach = reach[a];
      const bReach = reach[b];
      if (aReach <= bReach) {
        if (a === lastHigh[sibling[owner]]) owner = deeper[owner];
        aAt += stepHigh[a];
        a = nextHigh[a];
      }
      if (aReach >= bReach) {
        bAt += stepLow[b];
        b = nextLow[b];
      }
      if (a < 0 || b < 0) break;
      const push = aAt + high[a] + (b === child && a === sibling[owner] ? spacing : air) + low[b] - bAt - at;
      if (push <= 0) continue;
      at += push;
      if (owner === count - 1) continue;
      // The smaller branches between the two that meet share the room that opens (Walker, 1990).
      const share = push / (count - owner);
      slope[owner + 1] += share;
      slope[count] -= share;
      jump[count] -= push - share;
      slack = true;
    }
    offset[child] = at;
    if (b >= 0) {
      nextLow[lowEnd] = b;
      stepLow[lowEnd] = at + bAt - lowEndAt;
      lowEnd = lastLow[child];
      lowEndAt = at + lastLowAt[child];
    }
    if (a >= 0) {
      nextHigh[lastHigh[child]] = a;
      stepHigh[lastHigh[child]] = aAt - at - lastHighAt[child];
      deeper[count] = owner;
    } else {
      highEnd = lastHigh[child];
      highEndAt = at + lastHighAt[child];
    }
  }
  const middle = offset[last] / 2;
  for (let k = 1, rate = 0, shift = 0; slack && k < count - 1; k++) offset[sibling[k]] += shift += (rate += slope[k]) + jump[k];
  for (let k = 0; k < count; k++) offset[sibling[k]] -= middle;
  nextLow[parent] = first;
  nextHigh[parent] = last;
  stepLow[parent] = -middle;
  stepHigh[parent] = middle;
  lastLow[parent] = lowEnd;
  lastHigh[parent] = highEnd;
  lastLowAt[parent] = lowEndAt - middle;
  lastHighAt[parent] = highEndAt - middle;
}

/** Replaces a branch's contours by the rectangle around it, which becomes the size of its top node. */
export function enclose(space: Workspace, top: number): void {
  const {reach, low, high, nextLow, nextHigh, stepLow, stepHigh} = space;
  for (let node = top, at = 0; node >= 0; at += stepLow[node], node = nextLow[node]) low[top] = Math.max(low[top], low[node] - at);
  for (let node = top, at = 0; node >= 0; at += stepHigh[node], node = nextHigh[node]) high[top] = Math.max(high[top], high[node] + at);
  reach[top] = reach[space.lastLow[top]];
  nextLow[top] = nextHigh[top] = -1;
  space.lastLow[top] = space.lastHigh[top] = top;
  space.lastLowAt[top] = space.lastHighAt[top] = 0;
}
