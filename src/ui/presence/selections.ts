import type {Layer} from '../../paint/frame.js';
import {Pen} from '../../paint/pen.js';
import {visibleBounds} from '../../scene/camera.js';
import {fade, type Color} from '../../scene/color.js';
import {endsOf} from '../../scene/edges/ends.js';
import {linkPath} from '../../scene/links.js';
import type {Scene} from '../../scene/scene.js';
import type {Theme} from '../../scene/style.js';
import type {Peer} from '../../sync/link.js';
import {parseColor} from '../../view/css-values.js';

export type ShownPeer = Omit<Peer, 'name' | 'color'> & {name: string; color: Color};

/** In pixels at any zoom. */
const RING = {step: 3, width: 2};

/** How far the first ring stands from a node, in pixels: just outside the user's own, which grows with the zoom. */
export const ringGap = (zoom: number): number => 4 * zoom + 1.5;

/** Always opaque. The palette's first colour is left out, as it is near to that of the user's own selection. */
export function peerColor({color, client}: Peer, {palette}: Theme): Color {
  const chosen = color === undefined ? undefined : parseColor(color);
  return chosen ? (chosen | 255) >>> 0 : palette[1 + (client % (palette.length - 1))];
}

/** The nodes of a peer's selection that are on the map here. One that is folded away shows as the branch that holds it. */
export function selectedIn(scene: Scene, {selection}: ShownPeer): number[] {
  const {store} = scene.structure;
  const indices = selection.map((id) => {
    let slot = store.slotOf(id);
    while (slot >= 0 && scene.indexOf(store.nodes[slot]!.id) < 0) slot = store.parents[slot];
    return slot < 0 ? -1 : scene.indexOf(store.nodes[slot]!.id);
  });
  return [...new Set(indices)].filter((index) => scene.isShown(index));
}

export const selectionsLayer = (peers: () => readonly ShownPeer[]): Layer => ({
  level: 'above',
  draw(surface, {scene, camera}) {
    const pen = new Pen(surface, camera);
    const bounds = visibleBounds(camera, 24);
    const rings = new Map<number, number>();
    for (const peer of peers()) {
      for (const edge of peer.edgeSelection.map((id) => scene.edgeIndexOf(id))) {
        if (edge < 0 || !endsOf(scene, edge).every((end) => scene.isShown(end))) continue;
        pen.path(linkPath(scene, edge));
        surface.stroke(fade(peer.color, 0.35), 7, undefined, 'round');
      }
      for (const index of selectedIn(scene, peer)) {
        if (!scene.nodeTouches(index, bounds)) continue;
        const ring = rings.get(index) ?? 0;
        rings.set(index, ring + 1);
        pen.outline(scene.outlineOf(index), (ringGap(camera.zoom) + ring * RING.step) / camera.zoom);
        surface.stroke(peer.color, RING.width);
      }
    }
  },
});
