import type {Steps} from '../types.js';
import {Occupancy, type Boxes} from './occupancy.js';

export interface OverlapOptions {
  /** The least room between two boxes. */
  gap?: number;
  /** 1 for a box that must not move. Two such boxes may go on overlapping. */
  fixed?: Uint8Array;
  /** Rounds of gentle pushing, before whatever still overlaps is moved to the nearest free room. */
  iterations?: number;
  /** What the steps report. */
  progress?: number;
}

/** In a heap, a box pushes only this many others, which keeps a round linear. */
const MAX_CONTACTS = 16;
const SLICE = 4096;

/** One round in which overlapping boxes push each other apart by the shorter way. Returns whether any did. */
function* pushApart(boxes: Boxes, room: Occupancy, {gap = 0, fixed, progress = 1}: OverlapOptions): Steps<boolean> {
  const {x, y, width, height} = boxes;
  const moveX = new Float64Array(x.length);
  const moveY = new Float64Array(x.length);
  const metBy = new Int32Array(x.length).fill(-1);
  let box = 0;
  let contacts = 0;
  let pushed = false;
  const push = (other: number): boolean => {
    if (metBy[other] === box || (fixed?.[box] && fixed[other])) return ++contacts > 4 * MAX_CONTACTS;
    metBy[other] = box;
    pushed = true;
    const dx = x[box] - x[other];
    const dy = y[box] - y[other];
    const depthX = (width[box] + width[other]) / 2 + gap - Math.abs(dx);
    const depthY = (height[box] + height[other]) / 2 + gap - Math.abs(dy);
    const move = depthX < depthY ? moveX : moveY;
    // A little more than is needed, so that rows of boxes come apart in a few rounds.
    const depth = 1.1 * Math.min(depthX, depthY) * (Math.sign(depthX < depthY ? dx : dy) || 1);
    const share = fixed?.[box] ? 0 : fixed?.[other] ? 1 : 0.5;
    move[box] += depth * share;
    move[other] -= depth * (1 - share);
    return (contacts += 4) > 4 * MAX_CONTACTS;
  };
  room.clear();
  for (; box < x.length; box++) {
    contacts = 0;
    room.find(box, push);
    room.add(box);
    if (box % SLICE === SLICE - 1) yield {progress};
  }
  const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));
  for (let i = 0; pushed && i < x.length; i++) {
    x[i] += clamp(moveX[i], width[i] + gap);
    y[i] += clamp(moveY[i], height[i] + gap);
  }
  return pushed;
}

/** Moves boxes, in place, until none overlaps another. Boxes that overlap nothing stay where they are. */
export function* removeOverlaps(boxes: Boxes, options: OverlapOptions = {}): Steps<void> {
  const {gap = 0, fixed, iterations = 20, progress = 1} = options;
  const room = new Occupancy(boxes, gap);
  for (let round = 0; round < iterations; round++) {
    if (yield* pushApart(boxes, room, options)) continue;
    // A heap of fixed boxes can hide another contact from a round.
    if (fixed?.includes(1)) break;
    return;
  }
  room.clear();
  const count = boxes.x.length;
  const blocked: number[] = [];
  for (let i = 0; fixed && i < count; i++) if (fixed[i]) room.add(i);
  for (let i = 0; i < count; i++) {
    if (i % SLICE === SLICE - 1) yield {progress};
    if (fixed?.[i]) continue;
    if (room.find(i) < 0) room.add(i);
    else blocked.push(i);
  }
  let work = 0;
  for (const box of blocked) {
    if ((work += 4 + room.settle(box)) < 4 * SLICE) continue;
    work = 0;
    yield {progress};
  }
}
