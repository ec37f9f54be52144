import {css} from 'lit';
import {asyncScheduler, fromEvent, map, merge, Subscription, throttleTime} from 'rxjs';
import {equalJson} from '../../graph/json.js';
import {toMap, type Camera} from '../../scene/camera.js';
import type {Point} from '../../scene/geometry.js';
import type {Pointer, Presence} from '../../sync/link.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {Badges} from './badges.js';
import {peerColor, selectionsLayer, type ShownPeer} from './selections.js';

/** The pointer is sent at most once in this many milliseconds; the others' screens glide between the points. */
const PACE = 50;
/** Within this many pixels of a node, the pointer is told relative to that node. */
const NEAR = 160;

const styles = css`
  .presence { position: absolute; inset: 0; pointer-events: none; direction: ltr; isolation: isolate; forced-color-adjust: none; }
  .presence > * { position: absolute; left: 0; top: 0; }
  .presence.gliding > [part='peer-pointer'] { transition: translate ${PACE + 30}ms linear; }
  [part='peer-pointer'] { z-index: 1; filter: drop-shadow(0 1px 2px #0004); }
  [part='peer-pointer'] svg { display: block; width: 20px; height: 20px; margin: -2px; fill: var(--peer); stroke: #fff; stroke-width: 1.4; stroke-linejoin: round; }
  [part~='peer-name'] {
    display: block; max-width: 160px; padding: 2px 7px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; unicode-bidi: plaintext;
    font-size: 11px; font-weight: 600; line-height: 14px; color: var(--peer-text); background: var(--peer); border-radius: 5px;
  }
  [part='peer-pointer'] > [part~='peer-name'] { margin: -1px 0 0 13px; padding: 3px 9px; font-size: 12px; border-radius: 3px 10px 10px; }
  @media (prefers-reduced-motion: reduce) { .presence.gliding > [part='peer-pointer'] { transition: none; } }
`;

function pointerAt(view: MapView, client: Point): Pointer {
  const {scene} = view;
  const camera = view.camera.current;
  const at = toMap(camera, view.locator.fromClient(client));
  const reach = NEAR / Math.max(camera.zoom, 0.25);
  const outside = (offset: number, size: number): number => Math.max(0, Math.abs(offset) - size / 2);
  const distance = (i: number): number =>
    Math.hypot(outside(scene!.x[i] - at.x, scene!.graph.width[i]), outside(scene!.y[i] - at.y, scene!.graph.height[i]));
  const near = scene?.nodesIn({left: at.x - reach, right: at.x + reach, top: at.y - reach, bottom: at.y + reach}) ?? [];
  if (!scene || !near.length) return {x: Math.round(at.x), y: Math.round(at.y)};
  const i = near.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return {x: Math.round(at.x - scene.x[i]), y: Math.round(at.y - scene.y[i]), node: scene.idOf(i)};
}

/** Shows the others' selections and pointers, and tells them of ours. */
export function install(view: MapView, presence: Presence): () => void {
  const badges = new Badges();
  let peers: ShownPeer[] = [];
  let camera: Camera | undefined;
  let pointer: Pointer | undefined;
  const layer = selectionsLayer(() => peers);
  const publish = (): void => presence.publish({selection: [...view.selection.nodes].reverse(), edgeSelection: [...view.selection.edges], pointer});
  const painted = (): unknown => peers.map(({color, selection, edgeSelection}) => [color, selection, edgeSelection]);

  const read = (): void => {
    const before = painted();
    peers = presence.peers().map((peer) => ({
      ...peer, color: peerColor(peer, view.styles.theme), name: peer.name ?? fill(words(view.host).guest, {number: (peer.client % 90) + 10}),
    }));
    if (!equalJson(before, painted())) view.redraw();
    if (camera && view.scene) badges.show(peers, view.scene, camera, true);
  };

  view.adopt(styles);
  view.overlay.prepend(badges.element);
  view.layers.push(layer);
  const subscription = new Subscription(presence.subscribe(read));
  subscription.add(view.styles.changes.subscribe(() => queueMicrotask(() => subscription.closed || read())));
  subscription.add(view.presented.subscribe((frame) => badges.show(peers, frame.scene, (camera = frame.camera), false)));
  subscription.add(view.selection.changes.subscribe(publish));
  subscription.add(merge(
    fromEvent<PointerEvent>(view.host, 'pointermove', {capture: true}).pipe(map(({clientX, clientY}) => ({x: clientX, y: clientY}))),
    fromEvent(view.host, 'pointerleave').pipe(map(() => undefined)),
  ).pipe(throttleTime(PACE, asyncScheduler, {leading: true, trailing: true})).subscribe((client) => {
    pointer = client && pointerAt(view, client);
    publish();
  }));
  publish();
  read();
  view.redraw();

  return () => {
    subscription.unsubscribe();
    presence.publish(undefined);
    badges.element.remove();
    view.layers.splice(view.layers.indexOf(layer), 1);
    view.redraw();
  };
}
