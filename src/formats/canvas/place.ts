import {estimateSize} from '../../graph/estimate.js';
import type {NodeData, NormalData} from '../../graph/types.js';
import {groupBy, traverse} from '../core/tree.js';
import {each, type Work} from '../core/work.js';
import {byId, idsOf} from '../core/writer.js';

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

function* around(boxes: readonly Box[], padding: number): Work<Box> {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  yield* each(boxes, ({x, y, width, height}) => {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + width), Math.max(bottom, y + height)];
  });
  return {x: left - padding, y: top - padding, width: right - left + 2 * padding, height: bottom - top + 2 * padding};
}

/** Sets nodes down from `top`: trees as outlines that run to the right, and loose nodes in a grid. Returns the bottom. */
function* arrange(nodes: readonly NodeData[], cards: ReadonlyMap<string, Box>, top: number): Work<number> {
  const ids = yield* idsOf(nodes);
  const forest: NodeData[] = [];
  let [width, height] = [0, 0];
  yield* each(nodes, (node) => {
    const card = cards.get(node.id)!;
    forest.push(ids.has(node.parent!) ? node : {id: node.id});
    width = Math.max(width, card.width);
    height = Math.max(height, card.height);
  });
  const loose: Box[] = [];
  let bottom = top;
  yield* traverse(forest, ({record, depth, children}) => {
    const card = cards.get(record.id)!;
    if (!depth && !children.length) loose.push(card);
    else Object.assign(card, {x: depth * (width + GAP.x), y: bottom});
  }, ({record, depth, children}) => {
    const card = cards.get(record.id)!;
    if (children.length) card.y = Math.max(card.y, (card.y + bottom - GAP.y - card.height) / 2);
    if (depth || children.length) bottom = Math.max(bottom, card.y + card.height + GAP.y);
  });
  const columns = Math.ceil(Math.sqrt(loose.length));
  yield* each(loose, (card, i) =>
    Object.assign(card, {x: (i % columns) * (width + GAP.x), y: bottom + Math.floor(i / columns) * (height + GAP.x)}),
  );
  return bottom + (loose.length && Math.ceil(loose.length / columns) * (height + GAP.x));
}

/** The format wants a place for everything. Nodes that have none go below the others, each group in a band of its own. */
export function* placeCards({nodes, groups = []}: NormalData): Work<{cards: Map<string, Box>; frames: Map<string, Box>}> {
  const cards = yield* byId(nodes, cardOf);
  const isPlaced = ({x, y}: NodeData): boolean => x !== undefined && y !== undefined;
  const declared = yield* idsOf(groups);
  const members = yield* groupBy(nodes, ({group}) => (declared.has(group!) ? group : undefined));
  const placed: Box[] = [];
  yield* each(nodes, (node) => isPlaced(node) && placed.push(cards.get(node.id)!));
  const used = placed.length ? yield* around(placed, GAP.x) : {y: 0, height: 0};
  let bottom = used.y + used.height;
  function* band(group?: string): Work {
    bottom = (yield* arrange((members.get(group) ?? []).filter((node) => !isPlaced(node)), cards, bottom)) + FRAME_PADDING;
  }

  yield* band();
  const frames = new Map<string, Box>();
  yield* traverse(groups, function* ({record}) {
    bottom += FRAME_PADDING;
    yield* band(record.id);
  }, function* ({record, children}) {
    const inside = children.map(({id}) => frames.get(id)!);
    yield* each(members.get(record.id) ?? [], ({id}) => inside.push(cards.get(id)!));
    frames.set(
      record.id,
      inside.length ? yield* around(inside, FRAME_PADDING) : {x: 0, y: bottom - FRAME_PADDING, width: 100, height: FRAME_PADDING},
    );
    bottom += FRAME_PADDING;
  });
  return {cards, frames};
}
