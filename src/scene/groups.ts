import type {GroupData} from '../graph/types.js';
import {parentsFirst} from '../layout/tree/forest.js';
import {GROUP_LABEL_HEIGHT, GROUP_PADDING} from '../layout/types.js';
import {badgeOf} from './badges.js';
import {withParts} from './content.js';
import {boundsOf, emptyBounds, include, type Box} from './geometry.js';
import {perPose, perStructure} from './memo.js';
import type {Scene} from './scene.js';
import {cornerRadius, type Outline} from './shapes.js';
import type {BoxStyle} from './style.js';

/** The frames around some nodes, from the innermost outwards, as a list that shares its tail. */
interface Nest {
  group: number;
  /** An earlier nest, or -1. */
  outer: number;
}

export const groupRecord = ({structure}: Scene, group: number): Readonly<GroupData> =>
  structure.store.groups.get(structure.groups[group]) ?? {id: structure.groups[group]};

export const groupStyle = (scene: Scene, group: number, states = ''): BoxStyle =>
  scene.appearance.styles.box(withParts(`group${states}`, groupRecord(scene, group)), scene.appearance.look);

function holds(nests: readonly Nest[], nest: number, group: number): boolean {
  while (nest >= 0 && nests[nest].group !== group) nest = nests[nest].outer;
  return nest >= 0;
}

/** Each node's nest, or -1. In a tree layout a node is inside all frames that its parent is. */
const nestingOf = perStructure(({count, graph: {group, groupParent}, appearance: {tree, look}}) => {
  const nests: Nest[] = [];
  const known = new Map<number, number>();
  const of = new Int32Array(count);
  for (const i of parentsFirst(tree, new Int32Array(count))) {
    let nest = look === 'tree' && tree[i] >= 0 ? of[tree[i]] : -1;
    const entered: number[] = [];
    for (let g = group[i]; g >= 0 && g < groupParent.length && !holds(nests, nest, g); g = groupParent[g]) entered.push(g);
    for (const g of entered.reverse()) {
      const key = (nest + 1) * groupParent.length + g;
      if (!known.has(key)) known.set(key, nests.push({group: g, outer: nest}) - 1);
      nest = known.get(key)!;
    }
    of[i] = nest;
  }
  return {nests, of, inner: new Set(nests.filter(({outer}) => outer >= 0).map((nest) => nest.group))};
});

export const isInner = (scene: Scene, group: number): boolean => nestingOf(scene).inner.has(group);

/** The nodes inside a group's frame, those of inner groups too. */
export function membersOf(scene: Scene, group: number): number[] {
  const {nests, of} = nestingOf(scene);
  const inside = nests.map((_, nest) => holds(nests, nest, group));
  return [...of.keys()].filter((index) => inside[of[index]] && scene.isShown(index));
}

/** The frame of each declared group that has a member on show, by the group's index. Outer frames come first. */
export const framesOf = perPose((scene): ReadonlyMap<number, Outline> => {
  if (!scene.graph.groupParent.length) return new Map();
  const {nests, of} = nestingOf(scene);
  const inner = nests.map(emptyBounds);
  for (let i = 0; i < scene.count; i++) {
    if (of[i] < 0 || !scene.isShown(i)) continue;
    include(inner[of[i]], boundsOf(scene.boxOf(i)));
    if (scene.structure.folded.has(i)) include(inner[of[i]], boundsOf(badgeOf(scene, i)!, -GROUP_PADDING / 2));
  }
  const frames = new Map(nests.map(({group}) => [group, emptyBounds()]));
  for (let nest = nests.length; nest--;) {
    const {group, outer} = nests[nest];
    const {left, top, right, bottom} = inner[nest];
    const above = GROUP_PADDING + (groupRecord(scene, group).label ? GROUP_LABEL_HEIGHT : 0);
    const padded = {left: left - GROUP_PADDING, top: top - above, right: right + GROUP_PADDING, bottom: bottom + GROUP_PADDING};
    include(frames.get(group)!, padded);
    if (outer >= 0) include(inner[outer], padded);
  }
  return new Map([...frames].filter(([, {left, right}]) => left < right).map(([group, {left, top, right, bottom}]) => {
    const box = {x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top};
    return [group, {...box, shape: 'rounded', radius: cornerRadius('rounded', groupStyle(scene, group).radius, box)}];
  }));
});

/** From the top of a frame to the middle of its label. */
const TITLE_MIDDLE = GROUP_LABEL_HEIGHT / 2 + 6;

/** A frame's label on one line, cut to the frame's width, and where it stands. */
export function titleBox(scene: Scene, group: number): (Box & {line: string}) | undefined {
  const {label} = groupRecord(scene, group);
  const frame = framesOf(scene).get(group);
  if (!label || !frame) return undefined;
  const {font, inset, align, lineHeight} = groupStyle(scene, group);
  const metrics = scene.appearance.styles.text.of(font);
  const {left, top, right} = boundsOf(frame);
  const line = metrics.truncate(label.replace(/\s+/g, ' '), frame.width - inset.left - inset.right);
  const width = metrics.width(line);
  const x = align === 'left' ? left + inset.left + width / 2 : align === 'right' ? right - inset.right - width / 2 : frame.x;
  return {x, y: top + TITLE_MIDDLE, width, height: lineHeight, line};
}
