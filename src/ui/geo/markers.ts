import {css} from 'lit';
import type {Frame, Layer} from '../../paint/frame.js';
import {drawName, labelSize} from '../../paint/geo/labels.js';
import type {Surface} from '../../paint/surface.js';
import {toView, type Camera} from '../../scene/camera.js';
import {resizeFont} from '../../scene/style.js';
import type {Marker} from './options.js';

export const markerStyles = css`
  .markers { position: absolute; left: 0; top: 0; direction: ltr; pointer-events: none; }
  .markers > div { position: absolute; left: 0; top: 0; }
  .markers > div::after {
    content: ''; position: absolute; left: -8px; top: -21px; width: 16px; height: 16px; box-sizing: border-box; rotate: 45deg;
    border-radius: 50% 50% 2px; background: radial-gradient(var(--_surface) 2.5px, var(--_danger) 3.5px);
    box-shadow: 0 0 0 1.5px var(--_surface), 1px 1px 4px 1px #0005;
  }
  [part='marker'] {
    position: absolute; bottom: 27px; translate: -50%; width: max-content; max-width: 220px; padding: 3px 8px; font-size: 12px;
    font-weight: 500; white-space: pre-line; overflow-wrap: anywhere; unicode-bidi: plaintext; background: var(--_surface);
    border: 1px solid var(--_border); border-radius: 7px; box-shadow: 0 2px 8px #0002;
  }
  [part='marker']:has(*) { pointer-events: auto; cursor: auto; white-space: normal; }
  [part='marker'][hidden] { display: none; }
`;

/** A marker this far out of view, in pixels, is taken out of the page's layout. */
const MARGIN = 240;

/** Pins on the map. On screen they are DOM; an exported picture has them painted, with their text. */
export class Markers implements Layer {
  readonly level = 'above';
  readonly exported = true;
  readonly element = Object.assign(document.createElement('div'), {className: 'markers'});
  #markers: Marker[] = [];

  /** Content that is as before stays in place, and so keeps its focus. */
  configure(markers: Marker[]): void {
    const pins = [...this.element.children];
    markers.forEach(({content}, index) => {
      if (this.#markers[index]?.content === content) return;
      const pin = pins[index] ?? this.element.appendChild(Object.assign(document.createElement('div'), {hidden: true}));
      const label = Object.assign(document.createElement('div'), {part: 'marker', hidden: content === ''});
      label.append(content);
      pin.replaceChildren(label);
    });
    for (const pin of pins.slice(markers.length)) pin.remove();
    this.#markers = markers;
  }

  follow(camera: Camera): void {
    this.#markers.forEach((marker, index) => {
      const pin = this.element.children[index] as HTMLElement;
      const {x, y} = toView(camera, marker);
      pin.hidden = x < -MARGIN || y < -MARGIN || x > camera.width + MARGIN || y > camera.height + MARGIN;
      if (!pin.hidden) pin.style.translate = `${x}px ${y}px`;
    });
  }

  draw(surface: Surface, {scene, camera, fullDetail}: Frame): void {
    if (!fullDetail) return;
    const {styles, look} = scene.appearance;
    const font = resizeFont(styles.box('node', look).font, 12);
    const metrics = styles.text.of(font);
    for (const {content, ...place} of this.#markers) {
      const {x, y} = toView(camera, place);
      surface.begin();
      surface.moveTo(x, y);
      surface.curveTo(x - 26, y - 28, x + 26, y - 28, x, y);
      surface.fill(styles.color('var(--_danger)') ?? styles.theme.accent);
      const text = metrics.truncate((typeof content === 'string' ? content : (content.textContent ?? '')).trim(), 220);
      if (text) drawName(surface, text, {x, y: y - 34, ...labelSize(metrics.width(text), font)}, font, styles.theme.text, styles.theme.background);
    }
  }
}
