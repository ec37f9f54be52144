import {css, html, nothing, render, type TemplateResult} from 'lit';
import {Minus, Plus, Scan, type IconNode} from 'lucide';
import {unproject} from '../../layout/geo/mercator.js';
import {toMap} from '../../scene/camera.js';
import {levelAt} from '../../scene/geo/tiles.js';
import {clamp, type Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {icon} from '../icons.js';
import type {Scenery} from './options.js';

export const instrumentStyles = css`
  .instruments { display: contents; }
  .small-print {
    position: absolute; inset: auto 0 0; display: flex; flex-wrap: wrap-reverse; justify-content: space-between; column-gap: 8px;
    font-size: 11px; line-height: 16px; color: var(--_muted); pointer-events: none;
  }
  /* A provider's credit must stay in sight, so the controls stand above it. */
  .overlay:has(.small-print > *) .dock { bottom: 12px; }
  .overlay:has(.small-print > * + *) .dock.narrow { bottom: 30px; }
  .small-print > * { padding: 0 7px; background: color-mix(in srgb, var(--_background) 88%, transparent); }
  [part='info'] { font-variant-numeric: tabular-nums; border-start-end-radius: 6px; }
  [part='attribution'] { margin-inline-start: auto; border-start-start-radius: 6px; overflow-wrap: anywhere; }
  [part='navigation'] {
    position: absolute; top: 50%; inset-inline-end: 12px; translate: 0 -50%; display: grid; padding: 3px; pointer-events: auto;
    background: var(--_surface); border: 1px solid var(--_border); border-radius: 10px; box-shadow: 0 2px 10px #0002;
  }
  [part='navigation'] button {
    display: grid; place-items: center; width: 32px; height: 32px; padding: 0; border: 0; border-radius: 7px; background: none;
    color: var(--_text); cursor: pointer;
  }
  [part='navigation'] button:hover { background: color-mix(in srgb, var(--_text) 8%, transparent); }
  [part='navigation'] button:focus-visible { outline: 2px solid var(--_accent); outline-offset: -2px; }
  @media (pointer: coarse) { [part='navigation'] button { width: 44px; height: 44px; } }
`;

/** With as many decimals as one pixel can tell apart. */
function positionText(view: MapView, pointer?: Point): string {
  const camera = view.camera.current;
  const {x, y} = pointer ? toMap(camera, pointer) : camera;
  const {latitude, longitude} = unproject(x, y);
  const level = levelAt(camera.zoom);
  const phrases = words(view.host);
  const angle = (value: number, positive: string, negative: string): string =>
    fill(value < 0 ? negative : positive, {degrees: Math.abs(value).toFixed(clamp(Math.ceil(level * Math.log10(2)), 2, 6))});
  return fill(phrases.geoPosition, {
    latitude: angle(latitude, phrases.geoNorth, phrases.geoSouth),
    longitude: angle(longitude, phrases.geoEast, phrases.geoWest),
    level: level.toFixed(1),
  });
}

function navigation({host, camera}: MapView): TemplateResult {
  const phrases = words(host);
  const button = (label: string, shapes: IconNode, action: () => void): TemplateResult =>
    html`<button type="button" part="button" aria-label=${label} title=${label} @click=${action}>${icon(shapes)}</button>`;
  return html`<div part="navigation" role="group" aria-label=${phrases.geoNavigation}>
    ${button(phrases.geoZoomIn, Plus, () => camera.zoomBy(2, undefined, true))}
    ${button(phrases.geoZoomOut, Minus, () => camera.zoomBy(1 / 2, undefined, true))}
    ${button(phrases.geoFit, Scan, () => host.fitView())}
  </div>`;
}

/** The attribution, the buttons, and the position of the pointer, or without one, of the centre. */
export function renderInstruments(element: HTMLElement, view: MapView, {tiles, showInfo, showNavigation}: Scenery, pointer?: Point): void {
  const credits = [...new Set(tiles.flatMap(({attribution}) => attribution || []))].join(' · ');
  render(html`${showNavigation ? navigation(view) : nothing}<div class="small-print">
    ${showInfo ? html`<span part="info">${positionText(view, pointer)}</span>` : nothing}
    ${credits ? html`<span part="attribution">${credits}</span>` : nothing}
  </div>`, element);
}
