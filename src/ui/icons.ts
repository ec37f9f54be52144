import {html, type TemplateResult} from 'lit';
import {guard} from 'lit/directives/guard.js';
import type {IconNode} from 'lucide';

function element([tag, attributes]: IconNode[number]): SVGElement {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/** A decorative icon in the colour of the text: `icon(Search)`, with `import {Search} from 'lucide'`. */
export const icon = (shapes: IconNode, size = 16): TemplateResult => html`<svg class="icon" width=${size} height=${size}
  viewBox="0 0 24 24" fill="none" stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"
  aria-hidden="true">${guard([shapes], () => shapes.map(element))}</svg>`;
