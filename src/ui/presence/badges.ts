import {html, nothing, render, type TemplateResult} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {repeat} from 'lit/directives/repeat.js';
import {toView, type Camera} from '../../scene/camera.js';
import {readableOn, toCss} from '../../scene/color.js';
import type {Point} from '../../scene/geometry.js';
import type {Scene} from '../../scene/scene.js';
import {RING, selectedIn, type ShownPeer} from './selections.js';

const TAG_HEIGHT = 18;

/** Through the CSSOM, as a strict Content-Security-Policy allows no `style` attribute. */
const placed = ({color}: ShownPeer, {x, y}: Point): unknown => ref((element) => {
  const {style} = (element ?? {}) as Partial<HTMLElement>;
  style?.setProperty('translate', `${Math.round(x)}px ${Math.round(y)}px`);
  style?.setProperty('--peer', toCss(color));
  style?.setProperty('--peer-text', toCss(readableOn(color, 0xffffffff)));
});

function pointerIn(scene: Scene, {pointer}: ShownPeer): Point | undefined {
  if (pointer?.node === undefined) return pointer;
  const index = scene.indexOf(pointer.node);
  return scene.isShown(index) ? {x: scene.x[index] + pointer.x, y: scene.y[index] + pointer.y} : undefined;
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
      let tag: Point | undefined;
      if (index !== undefined) {
        const {x, y, width, height} = scene.boxOf(index);
        const corner = toView(camera, {x: x - width / 2, y: y - height / 2});
        const row = (stacked.get(index) ?? 0) + 1;
        stacked.set(index, row);
        tag = {x: corner.x - RING.gap - 1, y: corner.y - RING.gap - 1 - row * (TAG_HEIGHT + 2)};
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
