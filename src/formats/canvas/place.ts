import {estimateSize} from '../../graph/estimate.js';
import type {NodeData, NormalData} from '../../graph/types.js';
import {groupBy, traverse} from '../core/tree.js';

/** A card or a frame, by its corner. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const GAP = {x: 80, y: 24};
const FRAME_PADDING = 30;

/** Cards have larger text and margins than nodes. */
function cardOf(node: NodeData): Box {
  const text = estimateSize({id: node.id, label: node.label});
  const {width = Math.max(100, text.width * 1.15 + 24), height = text.height * 1.2 + 16, x = 0, y = 0} = node;
  return {x: x - width / 2, y: y - height / 2, width, height};
}

function around(boxes: readonly Box[], padding: number): Box {
  const [left, top, right, bottom] = boxes.reduce(
    ([l, t, r, b], {x, y, width, height}) => [Math.min(l, x), Math.min(t, y), Math.max(r, x + width), Math.max(b, y + height)],
    [Infinity, Infinity, -Infinity, -Infinity]);
  return {x: left - padding, y: top - padding, width: right - left + 2 * padding, height: bottom - top + 2 * padding};
}

/** Sets nodes down from `top`: trees as outlines that run to the right, and loose nodes in a grid. Returns the bottom. */
function arrange(nodes: readonly NodeData[], cards: ReadonlyMap<string, Box>, top: number): number {
  const ids = new Set(nodes.map(({id}) => id));
  const forest = nodes.map(({id, parent}) => ({id, parent: ids.has(parent!) ? parent : undefined}));
  const {width, height} = nodes.reduce((most, {id}) => {
    const card = cards.get(id)!;
    return {width: Math.max(most.width, card.width), height: Math.max(most.height, card.height)};
  }, {width: 0, height: 0});
  const loose: Box[] = [];
  let bottom = top;
  traverse(forest, ({record, depth, children}) => {
    const card = cards.get(record.id)!;
    if (!depth && !children.length) loose.push(card);
    else Object.assign(card, {x: depth * (width + GAP.x), y: bottom});
  }, ({record, depth, children}) => {
    const card = cards.get(record.id)!;
    if (children.length) card.y = Math.max(card.y, (card.y + bottom - GAP.y - card.height) / 2);
    if (depth || children.length) bottom = Math.max(bottom, card.y + card.height + GAP.y);
  });
  const columns = Math.ceil(Math.sqrt(loose.length));
  loose.forEach((card, i) =>
    Object.assign(card, {x: (i % columns) * (width + GAP.x), y: bottom + Math.floor(i / columns) * (height + GAP.x)}),
  );
  return bottom + (loose.length && Math.ceil(loose.length / columns) * (height + GAP.x));
}

/** The format wants a place for everything. Nodes that have none go below the others, each group in a band of its own. */
export function placeCards({nodes, groups = []}: NormalData): {cards: Map<string, Box>; frames: Map<string, Box>} {
  const cards = new Map(nodes.map((node) => [node.id, cardOf(node)]));
  const isPlaced = ({x, y}: NodeData): boolean => x !== undefined && y !== undefined;
  const declared = new Set(groups.map(({id}) => id));
  const members = groupBy(nodes, ({group}) => (declared.has(group!) ? group : undefined));
  const placed = nodes.filter(isPlaced).map(({id}) => cards.get(id)!);
  const used = placed.length ? around(placed, GAP.x) : {y: 0, height: 0};
  let bottom = used.y + used.height;
  const band = (group?: string): void => {
    bottom = arrange((members.get(group) ?? []).filter((node) => !isPlaced(node)), cards, bottom) + FRAME_PADDING;
  };

  band();
  const frames = new Map<string, Box>();
  traverse(groups, ({record}) => {
    bottom += FRAME_PADDING;
    band(record.id);
  }, ({record, children}) => {
    const inside = [...(members.get(record.id) ?? []).map(({id}) => cards.get(id)!), ...children.map(({id}) => frames.get(id)!)];
    frames.set(
      record.id,
      inside.length ? around(inside, FRAME_PADDING) : {x: 0, y: bottom - FRAME_PADDING, width: 100, height: FRAME_PADDING},
    );
    bottom += FRAME_PADDING;
  });
  return {cards, frames};
}
