import {toMap, type Camera} from '../../scene/camera.js';
import {contentCentre, faceOf, labelOf, nodeText, shownText} from '../../scene/content.js';
import {isSafeLink, type MarkKind} from '../../scene/face.js';
import type {Box, Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';

/** What a tooltip is about: an edge, a node, one of its marks, or `all` that a node has to say. */
export interface Subject {
  type: 'node' | 'edge';
  id: string;
  about?: MarkKind | 'all';
}

/** The texts of a tooltip. */
export interface Tip {
  label?: string;
  tooltip?: string;
  note?: string;
  href?: string;
}

/** A mark smaller than this on screen, in pixels, is too small to be aimed at. */
const MIN_MARK = 6;

/** A node's marks, in map units. */
export function marksOf(scene: Scene, index: number): (Box & {kind: MarkKind})[] {
  const {note, href} = scene.structure.nodes[index];
  if (!note && !href) return [];
  const face = faceOf(scene, index);
  const scale = scene.scaleOf(index);
  const centre = contentCentre({x: 0, y: 0, width: scene.graph.width[index], height: scene.graph.height[index]}, scene.styleOf(index), face);
  return face.marks.map(({kind, x, y, width, height}) => ({
    kind, x: scene.x[index] + (centre.x + x) * scale, y: scene.y[index] + (centre.y + y) * scale, width: width * scale, height: height * scale,
  }));
}

/** The mark of a node that is nearest to a view point, if it is within reach. */
export function markAt(scene: Scene, camera: Camera, id: string, point: Point, pointerType: string): MarkKind | undefined {
  const index = scene.indexOf(id);
  if (!scene.isShown(index)) return undefined;
  const at = toMap(camera, point);
  const away = ({x, y}: Box): number => Math.max(Math.abs(x - at.x), Math.abs(y - at.y));
  const reach = pointerType === 'touch' ? 0.9 : 0.68;
  return marksOf(scene, index)
    .filter((mark) => mark.width * camera.zoom >= MIN_MARK && away(mark) <= mark.width * reach)
    .sort((a, b) => away(a) - away(b))[0]?.kind;
}

/** Undefined where there is nothing to say. */
export function tipOf(scene: Scene, {type, id, about}: Subject): Tip | undefined {
  const index = type === 'node' ? scene.indexOf(id) : scene.edgeIndexOf(id);
  if (type === 'edge') return scene.structure.edges[index]?.tooltip ? {tooltip: scene.structure.edges[index].tooltip} : undefined;
  if (!scene.isShown(index)) return undefined;
  const node = scene.structure.nodes[index];
  const [style, {text}] = [scene.styleOf(index), scene.appearance.styles];
  const cut = !scene.bodies.has(index) && shownText(node, style, text).lines.length < nodeText(node, style, text).lines.length;
  const wants = (kind: MarkKind): boolean => about === kind || about === 'all';
  const general = about === undefined || about === 'all';
  const tip = {
    label: general && cut ? labelOf(node) : undefined,
    tooltip: general ? node.tooltip : undefined,
    note: wants('note') ? node.note : undefined,
    href: wants('link') && node.href && isSafeLink(node.href) ? node.href : undefined,
  };
  return Object.values(tip).some(Boolean) ? tip : undefined;
}

/** Opens a link in a new tab, so that the map and its edits stay. A place in this page, mail and calls need none. */
export function openLink(href: string): void {
  if (!isSafeLink(href) || !URL.canParse(href, document.baseURI)) return;
  const url = new URL(href, document.baseURI);
  // In a page opened from disk, `//host/share` would be a file on another machine.
  if (url.protocol === 'file:' && url.host !== location.host) return;
  const here = /^(mailto|tel):$/.test(url.protocol) || (url.hash !== '' && url.href.split('#')[0] === location.href.split('#')[0]);
  if (here) window.open(url.href, '_self');
  else window.open(url.href, '_blank', 'noopener,noreferrer');
}
