import {css} from 'lit';

const styles = css`
  :host, slot.nested::slotted(*) { display: contents !important; }
  /* Fixed, so that it is placed in the map's own layer whatever positioned wrappers lie between. */
  .box {
    position: fixed; left: 0; top: 0; width: max-content; min-width: min-content; align-content: center;
    transform-origin: 0 0; overflow-wrap: break-word;
  }
  .box.clipped { overflow: clip; overflow-clip-margin: 4px; }
  .box.unplaced { visibility: hidden; }
  .box[hidden] { display: none; }
`;

/** The shadow tree of one `mm-*` element: a box for its content, and a plain slot for the nodes inside it. */
export interface Shell {
  box: HTMLElement;
  content: HTMLSlotElement;
  nested: HTMLSlotElement;
}

const SHELL = Symbol.for('mind-map.shell');
const NODES = 'mm-node, mm-edge, mm-group, mm-force';

/** An element keeps its shell for life, through any number of maps. */
export function shellOf(element: Element & {[SHELL]?: Shell}): Shell {
  if (element[SHELL]) return element[SHELL];
  const root = element.attachShadow({mode: 'open', slotAssignment: 'manual'});
  const box = Object.assign(document.createElement('div'), {className: 'box', hidden: true});
  const [content, nested] = ['', 'nested'].map((className) => Object.assign(document.createElement('slot'), {className}));
  box.append(content);
  root.append(box, nested);
  root.adoptedStyleSheets = [styles.styleSheet!];
  return (element[SHELL] = {box, content, nested});
}

/** Leaves a slot alone where nothing changes, so that focus and selection stay. */
function assign(slot: HTMLSlotElement, nodes: (Element | Text)[]): void {
  const before = slot.assignedNodes();
  if (before.length !== nodes.length || nodes.some((node, index) => node !== before[index])) slot.assign(...nodes);
}

const isContent = (node: Node): node is Element | Text =>
  node instanceof Text || (node instanceof Element && !node.matches(NODES) && !node.querySelector(NODES));

/** Renders the rich elements of a map's light DOM, and of all else only the way down to them. It changes nothing in that DOM. */
export class Slots {
  readonly slot = Object.assign(document.createElement('slot'), {className: 'rich-slot'});
  readonly #map: Element;
  #used = new Set<Element>();

  constructor(map: Element) {
    this.#map = map;
  }

  show(rich: ReadonlySet<Element>): void {
    const onWay = new Set<Element>();
    for (const element of rich) {
      for (let at: Element | null = element; at && at !== this.#map && !onWay.has(at); at = at.parentElement) onWay.add(at);
    }
    const leadOn = (parent: Element): Element[] => [...parent.children].filter((child) => onWay.has(child));
    assign(this.slot, leadOn(this.#map));
    for (const element of onWay) {
      if (element.matches(NODES)) {
        const {content, nested} = shellOf(element);
        assign(content, rich.has(element) ? [...element.childNodes].filter(isContent) : []);
        assign(nested, leadOn(element));
      } else {
        this.#silence([...element.children].filter((child) => !onWay.has(child)));
      }
    }
    for (const element of this.#used) {
      // One that has gone to another map is that map's now.
      if (onWay.has(element) || !element.matches(NODES) || !this.#map.contains(element)) continue;
      const {content, nested} = shellOf(element);
      for (const slot of [content, nested]) assign(slot, []);
    }
    this.#used = onWay;
  }

  /** A wrapper renders all its children, so the plain nodes among them get an empty shadow tree, or their labels would show. */
  #silence(stack: Element[]): void {
    for (let element = stack.pop(); element; element = stack.pop()) {
      if (element.matches(NODES)) shellOf(element);
      else if (element.localName !== 'mind-map') for (const child of element.children) stack.push(child);
    }
  }
}
