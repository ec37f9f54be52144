import type {EdgeData, NodeData} from '../../graph/types.js';
import {FIELDS} from '../../graph/records.js';
import {camel, fieldsOf, forceOf, kebab, kindOf, PROPERTIES, TOUCH, type Kind, type Properties} from './fields.js';

/** Importing the elements where there is no DOM is harmless. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

const touch = (element: Element): void => (element.closest('mind-map') as {[TOUCH]?(element: Element): void} | null)?.[TOUCH]?.(element);

/** A child of a map that describes something. Its properties are never reflected, as frameworks own its attributes. */
class Describing extends Base {
  /** @internal */
  [PROPERTIES]?: Properties;

  constructor() {
    super();
    // Properties that were set before the element was defined hide its accessors.
    const self = this as unknown as Record<string, unknown>;
    for (const key of Object.keys(this)) {
      if (!(key in Object.getPrototypeOf(this))) continue;
      const value = self[key];
      delete self[key];
      self[key] = value;
    }
  }

  /** Vue unsets a property by giving it 0 or '', and then removing its attribute. @internal */
  override removeAttribute(name: string): void {
    super.removeAttribute(name);
    if (this[PROPERTIES]?.delete(camel(name))) touch(this);
  }
}

function defineProperties(type: typeof Describing, names: Iterable<string>, read: (element: Element, name: string) => unknown): void {
  for (const name of names) {
    if (name === 'id' || name === 'part') continue;
    Object.defineProperty(type.prototype, name, {
      configurable: true,
      get(this: Describing): unknown {
        return read(this, name);
      },
      set(this: Describing, value: unknown): void {
        (this[PROPERTIES] ??= new Map()).set(name, {value, attribute: this.getAttribute(kebab(name))});
        touch(this);
      },
    });
  }
}

function defineFields(type: typeof Describing, kind: Kind, ...more: string[]): void {
  defineProperties(type, [...FIELDS[kind].keys(), ...more], (element, name) => {
    const value = fieldsOf(kind, element)[name];
    return value ?? (kindOf(kind, name) === 'boolean' && name !== 'directed' ? false : undefined);
  });
}

/**
 * A node of the map around it. Nodes inside it are its children, its text is its label, and any other element
 * inside it is rich content.
 *
 * @tagname mm-node
 * @slot - Its label as text, or rich content; and its child nodes.
 * @attribute {string} id - Its id within the map. Without one it gets a stable id.
 * @attribute {string} part - Extra `::part()` names, separated by spaces.
 */
export class MmNode extends Describing {
  /** The node's id, where it is to differ from the element's. @attribute node-id */
  declare nodeId: string | undefined;
  /** Plain text. Default: the element's text, else its id. @attribute */
  declare label: string | undefined;
  /** The id of its parent. Default: the node around it. @attribute */
  declare parent: string | undefined;
  /** The centre, in map units. @attribute */
  declare x: number | undefined;
  /** The centre, in map units; it grows downwards. @attribute */
  declare y: number | undefined;
  /** The centre's depth, in 3D layouts. @attribute */
  declare z: number | undefined;
  /** No layout or force moves it. @attribute */
  declare pinned: boolean;
  /** Default: measured from the content. @attribute */
  declare width: number | undefined;
  /** Default: measured from the content. @attribute */
  declare height: number | undefined;
  /** Its branch is folded. @attribute */
  declare collapsed: boolean;
  /** Its children are asked for with `mm-expand`. @attribute */
  declare lazy: boolean;
  /** The side of the root that a main branch takes. @attribute */
  declare side: NodeData['side'];
  /** Its outline. @attribute */
  declare shape: NodeData['shape'];
  /** Any CSS colour; its descendants inherit it. @attribute */
  declare color: string | undefined;
  /** An emoji or other short text, shown before the label. @attribute */
  declare icon: string | undefined;
  /** The URL of a picture, shown above the label. @attribute */
  declare image: string | undefined;
  /** A link, opened from a mark on the node. @attribute */
  declare href: string | undefined;
  /** Longer text, opened from a mark on the node. @attribute */
  declare note: string | undefined;
  /** Shown on hover, focus and long press. @attribute */
  declare tooltip: string | undefined;
  /** As an attribute, separated by commas. @attribute */
  declare tags: string[] | undefined;
  /** Colours and clusters it; frames it too if an `<mm-group>` has this id. @attribute */
  declare group: string | undefined;
  /** Your own JSON. `data-*` attributes go into it too. */
  declare data: Record<string, unknown> | undefined;
}

/**
 * A link between two nodes or groups. Its text is its label, and any element inside it a rich label.
 *
 * @tagname mm-edge
 * @slot - Its label, as text or rich content.
 * @attribute {string} id - Its id within the map. Default: one made from its ends.
 * @attribute {string} part - Extra `::part()` names, separated by spaces.
 */
export class MmEdge extends Describing {
  /** The id of the node or group where it starts. @attribute */
  declare from: string | undefined;
  /** The id of the node or group where it ends. @attribute */
  declare to: string | undefined;
  /** Plain text. Default: the element's text. @attribute */
  declare label: string | undefined;
  /** Where along the edge the label stands. @attribute label-at */
  declare labelAt: EdgeData['labelAt'];
  /** Turns the label with the edge. @attribute label-rotate */
  declare labelRotate: boolean;
  /** For layouts, and for the line's width in a network. @attribute */
  declare weight: number | undefined;
  /** Default: the map's own `directed`. @attribute */
  declare directed: boolean | undefined;
  /** Sets `directed` to false. @attribute */
  declare undirected: boolean;
  /** `straight`, `curved`, `orthogonal`, or a name given to `registerEdgeCurve`. @attribute */
  declare curve: string | undefined;
  /** `triangle`, `open`, `circle`, `diamond`, `none`, or SVG path data. @attribute */
  declare arrow: string | undefined;
  /** `top`, `right`, `bottom`, `left`, or a `data-anchor` in rich content. @attribute from-anchor */
  declare fromAnchor: string | undefined;
  /** As `from-anchor`, at the other end. @attribute to-anchor */
  declare toAnchor: string | undefined;
  /** Any CSS colour. @attribute */
  declare color: string | undefined;
  /** Shown on hover, focus and long press. @attribute */
  declare tooltip: string | undefined;
  /** Your own JSON. `data-*` attributes go into it too. */
  declare data: Record<string, unknown> | undefined;
}

/**
 * A labelled frame around the nodes inside it, and those that name it as their `group`.
 *
 * @tagname mm-group
 * @slot - Its nodes and groups.
 * @attribute {string} id - Its id within the map.
 * @attribute {string} part - Extra `::part()` names, separated by spaces.
 */
export class MmGroup extends Describing {
  /** Plain text. @attribute */
  declare label: string | undefined;
  /** The id of the group that holds it. Default: the group around it. @attribute */
  declare parent: string | undefined;
  /** Any CSS colour. @attribute */
  declare color: string | undefined;
  /** Your own JSON. `data-*` attributes go into it too. */
  declare data: Record<string, unknown> | undefined;
}

/**
 * One force of the `force` and `force3` layouts. Together they replace the default forces.
 *
 * @tagname mm-force
 */
export class MmForce extends Describing {
  /** Which force. @attribute */
  declare type: 'many-body' | 'link' | 'center' | 'collide' | 'position' | 'radial' | 'cluster' | undefined;
  /** Of every force but `link`. Below 0, `many-body` repels. @attribute */
  declare strength: number | undefined;
  /** Of `many-body`. @attribute */
  declare mass: number | undefined;
  /** Of `many-body`: 0 is exact. @attribute */
  declare theta: number | undefined;
  /** Of `many-body`. @attribute distance-min */
  declare distanceMin: number | undefined;
  /** Of `many-body`. @attribute distance-max */
  declare distanceMax: number | undefined;
  /** Of `link`. @attribute */
  declare length: number | undefined;
  /** Of `link`. @attribute */
  declare stiffness: number | undefined;
  /** Of `link` and `collide`. @attribute */
  declare iterations: number | undefined;
  /** Of `center` and `radial`: a point, as JSON. @attribute */
  declare at: number[] | undefined;
  /** Of `collide` and `radial`. Without one, `collide` uses the nodes' boxes. @attribute */
  declare radius: number | undefined;
  /** Of `position`: 0 is x. @attribute */
  declare axis: number | undefined;
  /** Of `position`. @attribute */
  declare target: number | undefined;
}

defineFields(MmNode, 'node', 'nodeId');
defineFields(MmEdge, 'edge', 'undirected');
defineFields(MmGroup, 'group');
defineProperties(MmForce, [
  'type', 'strength', 'mass', 'theta', 'distanceMin', 'distanceMax', 'length', 'stiffness', 'iterations', 'at', 'radius', 'axis', 'target',
], (element, name) => forceOf(element)[name]);
