import {strToU8} from 'fflate';
import type {LayoutChoice, NodeData, NormalData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {Output} from '../core/output.js';
import {traverse} from '../core/tree.js';
import {each, type Work} from '../core/work.js';
import {idsOf, labelOf} from '../core/writer.js';
import {fromDataUrl} from './images.js';
import {SHAPES} from './sheets.js';
import {zip} from './zip.js';

function structureOf(layout: LayoutChoice | undefined): string {
  const way = layout?.type === 'tree' ? layout.direction ?? 'down' : layout?.sides;
  if (way === 'up' || way === 'down') return `org.xmind.ui.org-chart.${way}`;
  return way === 'left' || way === 'right' ? `org.xmind.ui.logic.${way}` : 'org.xmind.ui.map.unbalanced';
}

/** XMind puts the first so many main topics on the right, so sides are kept where they follow that order. */
function sidesOf(topics: readonly NodeData[]): object[] | undefined {
  const count = topics.filter(({side}) => side === 'right').length;
  if (!topics.length || !topics.every(({side}, i) => side === (i < count ? 'right' : 'left'))) return undefined;
  return [{provider: 'org.xmind.ui.map.unbalanced', content: [{name: 'right-number', content: String(count)}]}];
}

function styleOf(id: string, properties: Record<string, string | undefined>): object | undefined {
  return Object.values(properties).some(Boolean) ? {id: `style-${id}`, properties} : undefined;
}

/** One sheet of the JSON kind. The first root is its central topic, and the others float. */
export function* writeFile({nodes, edges, layout, directed}: NormalData): Work<Uint8Array[]> {
  const files = new Map<string, Uint8Array[]>();
  const sources = new Map<string, string>();
  const sourceOf = (url: string): string => {
    const image = sources.has(url) ? undefined : fromDataUrl(url);
    if (image) {
      const name = `resources/${sources.size}.${image.extension}`;
      files.set(name, [image.bytes]);
      sources.set(url, `xap:${name}`);
    }
    return sources.get(url) ?? url;
  };
  const central = nodes.find((node) => node.parent === undefined);
  const out = new Output();
  const sheet = JSON.stringify({id: 'mind-map-sheet', class: 'sheet', title: central ? labelOf(central) : 'Map'});
  out.add(`[${sheet.slice(0, -1)},"relationships":[`);
  const ids = yield* idsOf(edges.length ? nodes : []);
  let count = 0;
  yield* each(edges, (edge) => ids.has(edge.from) && ids.has(edge.to) && out.add((count++ ? ',' : '') + JSON.stringify({
    id: edge.id, end1Id: edge.from, end2Id: edge.to, title: edge.label,
    style: styleOf(edge.id, {
      'line-color': toHex(edge.color),
      'arrow-end-class': (edge.directed ?? directed ?? true) ? undefined : 'org.xmind.arrowShape.none',
    }),
  })));
  out.add('],"rootTopic":');

  // JSON.stringify recurses, so each topic is written open-ended and closed after its children.
  yield* traverse(central ? nodes : [{id: 'root', label: ''}], ({record: node, depth, index, children}) => {
    const shape = [...SHAPES].find(([, other]) => other === node.shape)?.[0];
    const position =
      node.x === undefined || node.y === undefined
        ? {x: 0, y: 200 + 120 * index}
        : {x: node.x - (central?.x ?? 0), y: node.y - (central?.y ?? 0)};
    const topic = {
      id: node.id, class: 'topic', title: labelOf(node), href: node.href, labels: node.tags,
      branch: node.collapsed ? 'folded' : undefined,
      notes: node.note && {plain: {content: node.note}}, image: node.image && {src: sourceOf(node.image)},
      markers: Array.isArray(node.data?.markers) ? node.data.markers.map((markerId: unknown) => ({markerId})) : undefined,
      style: styleOf(node.id, {'svg:fill': toHex(node.color), 'shape-class': shape && `org.xmind.topicShape.${shape}`}),
      ...(depth ? {} : index ? {position} : {structureClass: structureOf(layout), extensions: sidesOf(children)}),
    };
    out.add(`${index > (depth ? 0 : 1) ? ',' : ''}${JSON.stringify(topic).slice(0, -1)},"children":{"attached":[`);
  }, ({depth, index}) => out.add(depth || index ? ']}}' : '],"detached":['));
  out.add(']}}}]');

  const content: Uint8Array[] = [];
  for (const piece of out.finish()) {
    content.push(strToU8(piece));
    yield;
  }
  const json = (value: object): Uint8Array[] => [strToU8(JSON.stringify(value))];
  files.set('content.json', content).set('metadata.json', json({creator: {name: 'mind-map-element'}}));
  files.set('manifest.json', json({'file-entries': Object.fromEntries([...files.keys()].map((name) => [name, {}]))}));
  return yield* zip(files);
}
