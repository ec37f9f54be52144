import {html, nothing, render, type TemplateResult} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {repeat} from 'lit/directives/repeat.js';
import {toMap, toView, type Camera} from '../../scene/camera.js';
import {readableOn, toCss} from '../../scene/color.js';
import type {Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {ringGap, selectedIn, type ShownPeer} from './selections.js';

/** In pixels. The width is estimated, as it only chooses a side. */
const TAG = {height: 18, padding: 14, letter: 7, most: 160};

/** The top left corner, or with `endsHere` the top right. */
type TagPlace = Point & {endsHere?: boolean};

/** Through the CSSOM, as a strict Content-Security-Policy allows no `style` attribute. */
const placed = ({color}: ShownPeer, {x, y, endsHere}: TagPlace): unknown => ref((element) => {
  const {style} = (element ?? {}) as Partial<HTMLElement>;
  style?.setProperty('translate', `calc(${Math.round(x)}px - ${endsHere ? 100 : 0}%) ${Math.round(y)}px`);
  style?.setProperty('--peer', toCss(color));
  style?.setProperty('--peer-text', toCss(readableOn(color, 0xffffffff)));
});

function pointerIn(scene: Scene, {pointer}: ShownPeer): Point | undefined {
  if (pointer?.node === undefined) return pointer;
  const index = scene.indexOf(pointer.node);
  return scene.isShown(index) ? {x: scene.x[index] + pointer.x, y: scene.y[index] + pointer.y} : undefined;
}

/** The first side of a node where a name hides no other node. Below comes first, as the editor's buttons stand above. */
function tagPlace(scene: Scene, camera: Camera, index: number, name: string, row: number): TagPlace {
  const box = scene.boxOf(index);
  const {x, y} = toView(camera, box);
  const [dx, dy] = [box.width, box.height].map((length) => (length * camera.zoom) / 2 + ringGap(camera.zoom) + 3);
  const width = Math.min(TAG.most, TAG.padding + TAG.letter * name.length);
  const shift = row * (TAG.height + 2);
  const places: TagPlace[] = [
    {x: x - dx + 2, y: y + dy + shift}, {x: x - dx + 2, y: y - dy - TAG.height - shift},
    {x: x + dx, y: y - TAG.height / 2 + shift}, {x: x - dx, y: y - TAG.height / 2 + shift, endsHere: true},
  ];
  const free = (place: TagPlace): boolean => {
    const left = place.x - (place.endsHere ? width : 0);
    const [a, b] = [toMap(camera, {x: left, y: place.y}), toMap(camera, {x: left + width, y: place.y + TAG.height})];
    return left >= 0 && left + width <= camera.width && !scene.nodesIn({left: a.x, top: a.y, right: b.x, bottom: b.y}).length;
  };
  return places.find(free) ?? places[0];
}

/** The others' pointers, and their names on the nodes that they have selected. */
export class Badges {
  readonly element = Object.assign(document.createElement('div'), {className: 'presence', ariaHidden: 'true'});

  /** `gliding` when the peers have moved and not the camera, with which the badges must keep step. */
  show(peers: readonly ShownPeer[], scene: Scene, camera: Camera, gliding: boolean): void {
    const inView = ({x, y}: Point): boolean => x > -160 && y > -40 && x < camera.width && y < camera.height;
    const stacked = new Map<number, number>();
    const badgesOf = (peer: ShownPeer): TemplateResult => {
      const at = pointerIn(scene, peer);
      const pointer = at && toView(camera, at);
      const [index] = selectedIn(scene, peer);
      let tag: TagPlace | undefined;
      if (index !== undefined) {
        const row = stacked.get(index) ?? 0;
        stacked.set(index, row + 1);
        tag = tagPlace(scene, camera, index, peer.name, row);
      }
      return html`
        ${tag && inView(tag) ? html`<span part="peer-name peer-selection" ${placed(peer, tag)}>${peer.name}</span>` : nothing}
        ${pointer && inView(pointer) ? html`<div part="peer-pointer" ${placed(peer, pointer)}>
          <svg viewBox="0 0 20 20"><path d="M2 2l15.5 6.2-6.8 2.5-2.5 6.8z"/></svg><span part="peer-name">${peer.name}</span>
        </div>` : nothing}`;
    };
    this.element.classList.toggle('gliding', gliding);
    render(repeat(peers, ({client}) => client, badgesOf), this.element);
  }
}
