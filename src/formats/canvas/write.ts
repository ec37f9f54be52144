import {freeId} from '../../graph/normalize.js';
import type {NormalData} from '../../graph/types.js';
import {BRANCH, eachLink} from '../core/branches.js';
import {toHex} from '../core/color.js';
import {Output} from '../core/output.js';
import {each, type Work} from '../core/work.js';
import {groupNames, idsOf, labelOf} from '../core/writer.js';
import {escapeMarkdown, linkTo} from '../markdown/escape.js';
import {placeCards, type Box} from './place.js';

const whole = ({x, y, width, height}: Box): Box => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

export function* writeFile(data: NormalData): Work<string[]> {
  const {nodes, edges, groups = [], directed = true} = data;
  const {cards, frames} = yield* placeCards(data);
  const nameOf = yield* groupNames(data);
  const edgeIds = yield* idsOf(edges);
  const out = new Output();
  const add = (item: object, index: number): void => out.add(`${index ? ',' : ''}\n\t\t${JSON.stringify(item)}`);
  out.add('{\n\t"nodes":[');
  yield* each(groups, (group, i) =>
    add({id: nameOf(group.id), type: 'group', label: labelOf(group), ...whole(frames.get(group.id)!), color: toHex(group.color)}, i));
  yield* each(nodes, (node, i) => add({
    id: node.id, type: 'text', text: linkTo(escapeMarkdown(labelOf(node)), node.href), ...whole(cards.get(node.id)!),
    color: toHex(node.color),
  }, groups.length + i));
  out.add('\n\t],\n\t"edges":[');
  yield* eachLink(data, (link, i) => {
    const [from, to] = [link.from, link.to].map((id) => cards.get(id) ?? frames.get(id)!);
    const sides = to.x >= from.x + from.width ? ['right', 'left'] : from.x >= to.x + to.width ? ['left', 'right'] :
      to.y >= from.y ? ['bottom', 'top'] : ['top', 'bottom'];
    const isBranch = BRANCH in link;
    add({
      id: link.id ?? freeId(`branch-${i}-`, edgeIds), fromNode: link.from, fromSide: sides[0], toNode: link.to, toSide: sides[1],
      toEnd: !isBranch && (link.directed ?? directed) ? undefined : 'none',
      label: link.label, color: toHex(link.color), [BRANCH]: isBranch || undefined,
    }, i);
  });
  out.add('\n\t]\n}\n');
  return out.finish();
}
