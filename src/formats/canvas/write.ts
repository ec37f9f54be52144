import {freeId} from '../../graph/normalize.js';
import {BRANCH, linksOf} from '../core/branches.js';
import {toHex} from '../core/color.js';
import {groupNames, labelOf, type Writer} from '../core/writer.js';
import {escapeMarkdown, linkTo} from '../markdown/escape.js';
import {placeCards, type Box} from './place.js';

const whole = ({x, y, width, height}: Box): Box => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

export const write: Writer = (data) => {
  const {cards, frames} = placeCards(data);
  const nameOf = groupNames(data);
  const edgeIds = new Set(data.edges.map(({id}) => id));
  const nodes = [
    ...(data.groups ?? []).map((group) =>
      ({id: nameOf(group.id), type: 'group', label: labelOf(group), ...whole(frames.get(group.id)!), color: toHex(group.color)})),
    ...data.nodes.map((node) =>
      ({
        id: node.id, type: 'text', text: linkTo(escapeMarkdown(labelOf(node)), node.href), ...whole(cards.get(node.id)!),
        color: toHex(node.color),
      })),
  ];
  const edges = linksOf(data).map((link, i) => {
    const [from, to] = [link.from, link.to].map((id) => cards.get(id) ?? frames.get(id)!);
    const sides = to.x >= from.x + from.width ? ['right', 'left'] : from.x >= to.x + to.width ? ['left', 'right'] :
      to.y >= from.y ? ['bottom', 'top'] : ['top', 'bottom'];
    const isBranch = BRANCH in link;
    return {
      id: link.id ?? freeId(`branch-${i}-`, edgeIds), fromNode: link.from, fromSide: sides[0], toNode: link.to, toSide: sides[1],
      toEnd: !isBranch && (link.directed ?? data.directed ?? true) ? undefined : 'none',
      label: link.label, color: toHex(link.color), [BRANCH]: isBranch || undefined,
    };
  });
  const list = (items: readonly object[]): string => `[${items.map((item) => `\n\t\t${JSON.stringify(item)}`).join(',')}\n\t]`;
  return `{\n\t"nodes":${list(nodes)},\n\t"edges":${list(edges)}\n}\n`;
};
