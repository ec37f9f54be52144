import type {EventDetails} from '../view/host.js';
import {keepOutsideZone} from '../platform/zone.js';
import {MmEdge, MmForce, MmGroup, MmNode} from './markup/elements.js';
import {MindMap} from './mind-map.js';

export type MindMapEventMap = {[Name in keyof EventDetails]: CustomEvent<EventDetails[Name]>};

declare global {
  interface HTMLElementTagNameMap {
    'mind-map': MindMap;
    'mm-node': MmNode;
    'mm-edge': MmEdge;
    'mm-group': MmGroup;
    'mm-force': MmForce;
  }
  // The events bubble, so a listener anywhere may get them.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends MindMapEventMap {}
}

// Vue passes an object only to a property of the very name that the template has.
for (const [alias, name] of [['layout-options', 'layoutOptions'], ['edge-selection', 'edgeSelection']] as const) {
  Object.defineProperty(MindMap.prototype, alias, {
    configurable: true,
    get(this: MindMap): unknown {
      return this[name];
    },
    set(this: MindMap, value: unknown): void {
      Reflect.set(this, name, value);
    },
  });
}

// `batch` runs the page's own function, which stays in the page's zone.
keepOutsideZone(MindMap, 'batch');

/** The children come first, so that a map finds their properties when it starts. A second copy of the script defines nothing. */
export function defineElements(): void {
  const elements = {'mm-node': MmNode, 'mm-edge': MmEdge, 'mm-group': MmGroup, 'mm-force': MmForce, 'mind-map': MindMap};
  for (const [name, type] of Object.entries(elements)) {
    if (globalThis.customElements && !customElements.get(name)) customElements.define(name, type);
  }
}
