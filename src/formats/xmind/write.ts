import {strToU8, zipSync, type Zippable} from 'fflate';
import type {LayoutChoice, NodeData} from '../../graph/types.js';
import {toHex} from '../core/color.js';
import {traverse} from '../core/tree.js';
import {labelOf, type Writer} from '../core/writer.js';
import {fromDataUrl} from './images.js';
import {SHAPES} from './sheets.js';

/** A fixed date, so that the same map gives the same bytes. */
const MODIFIED = new Date(2020, 0, 1);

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
export const write: Writer = ({nodes, edges, layout, directed}) => {
  const files: Record<string, Uint8Array> = {};
  const sources = new Map<string, string>();
  const sourceOf = (url: string): string => {
    const image = sources.has(url) ? undefined : fromDataUrl(url);
    if (image) {
      const name = `resources/${sources.size}.${image.extension}`;
      files[name] = image.bytes;
      sources.set(url, `xap:${name}`);
    }
    return sources.get(url) ?? url;
  };
  const central = nodes.find((node) => node.parent === undefined);

  // JSON.stringify recurses, so each topic is written open-ended and closed after its children.
  const parts: string[] = [];
  traverse(central ? nodes : [{id: 'root', label: ''}], ({record: node, depth, index, children}) => {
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
    parts.push(`${index > (depth ? 0 : 1) ? ',' : ''}${JSON.stringify(topic).slice(0, -1)},"children":{"attached":[`);
  }, ({depth, index}) => parts.push(depth || index ? ']}}' : '],"detached":['));

  const ids = new Set(nodes.map(({id}) => id));
  const relationships = edges.filter(({from, to}) => ids.has(from) && ids.has(to)).map((edge) => ({
    id: edge.id, end1Id: edge.from, end2Id: edge.to, title: edge.label,
    style: styleOf(edge.id, {
      'line-color': toHex(edge.color),
      'arrow-end-class': (edge.directed ?? directed ?? true) ? undefined : 'org.xmind.arrowShape.none',
    }),
  }));
  const sheet = JSON.stringify({id: 'mind-map-sheet', class: 'sheet', title: central ? labelOf(central) : 'Map', relationships});
  files['content.json'] = strToU8(`[${sheet.slice(0, -1)},"rootTopic":${parts.join('')}]}}}]`);
  files['metadata.json'] = strToU8(JSON.stringify({creator: {name: 'mind-map-element'}}));
  files['manifest.json'] = strToU8(JSON.stringify({'file-entries': Object.fromEntries(Object.keys(files).map((name) => [name, {}]))}));
  return zipSync(files as Zippable, {mtime: MODIFIED});
};
