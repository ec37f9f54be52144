import {filter, fromEvent, merge, Subscription, timer} from 'rxjs';
import {equalJson} from '../../graph/json.js';
import {toMap, toView, type Camera} from '../../scene/camera.js';
import {labelOf} from '../../scene/content.js';
import {flatten, lengthOf, pointAlong, type Box, type Point} from '../../scene/geometry.js';
import {linkPath} from '../../scene/links.js';
import type {Scene} from '../../scene/scene.js';
import type {Tool} from '../../view/pointer/tools.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {Bubble, bubbleStyles} from './bubble.js';
import {markAt, marksOf, openLink, tipOf, type Subject} from './tips.js';

/** How long the pointer or the focus rests before a tooltip shows, in milliseconds. From one tooltip to the next there is no wait. */
const DELAY = 300;

interface Showing {
  subject: Subject;
  cause: 'hover' | 'focus' | 'press' | 'pin';
  /** For an edge: the map point that it is shown at. */
  at?: Point;
}

class Tooltips {
  readonly bubble = new Bubble();
  /** Where the mouse or the pen is, in view pixels, while it is over the map with no button down. */
  pointer?: Point;
  showing?: Showing;
  readonly #view: MapView;
  #waiting = Subscription.EMPTY;
  #hovered?: Subject;
  #focused?: Subject;

  constructor(view: MapView) {
    this.#view = view;
  }

  /** Follows the map's hover and focus, and moves the tooltip along with its subject. */
  follow(camera: Camera): void {
    const {marks, scene, dragging, selection, focused: hasFocus} = this.#view;
    const {pointer} = this;
    if (!scene) return;
    if (dragging || marks.editing !== undefined || marks.editingEdge !== undefined) return this.close();
    const hovered: Subject | undefined = !pointer ? undefined
      : marks.hover !== undefined ? {type: 'node', id: marks.hover, about: markAt(scene, camera, marks.hover, pointer, 'mouse')}
        : marks.hoverEdge !== undefined ? {type: 'edge', id: marks.hoverEdge} : undefined;
    const edge = hasFocus && !pointer && selection.edges.size === 1 && !selection.nodes.size ? [...selection.edges][0] : undefined;
    const focused: Subject | undefined = edge !== undefined ? {type: 'edge', id: edge}
      : marks.focusRing !== undefined ? {type: 'node', id: marks.focusRing, about: 'all'} : undefined;
    if (!equalJson(hovered, this.#hovered)) this.#offer((this.#hovered = hovered), 'hover', pointer && toMap(camera, pointer));
    if (!equalJson(focused, this.#focused)) this.#offer((this.#focused = focused), 'focus');
    this.#place(camera);
  }

  open(showing: Showing): void {
    this.#waiting.unsubscribe();
    this.showing = showing;
    this.#place(this.#view.camera.current);
  }

  close(): void {
    const held = this.bubble.element.matches(':focus-within');
    this.#waiting.unsubscribe();
    this.showing = undefined;
    this.bubble.hide();
    if (held) this.#view.focus();
  }

  #offer(subject: Subject | undefined, cause: 'hover' | 'focus', at?: Point): void {
    const {showing} = this;
    if (showing?.cause === 'pin') return;
    if (!subject || !tipOf(this.#view.scene!, subject)) {
      if (!showing || showing.cause === cause) this.close();
    } else if (showing) {
      this.open({subject, cause, at});
    } else {
      this.#waiting.unsubscribe();
      this.#waiting = timer(DELAY).subscribe(() => this.open({subject, cause, at}));
    }
  }

  #place(camera: Camera): void {
    const {scene, host} = this.#view;
    if (!this.showing || !scene) return;
    const {subject, cause} = this.showing;
    const tip = tipOf(scene, subject);
    if (!tip) return this.close();
    const box = this.#boxOf(this.showing, camera);
    const target = {...toView(camera, box), width: box.width * camera.zoom, height: box.height * camera.zoom};
    const gone = 2 * Math.abs(target.x - camera.width / 2) > camera.width + target.width ||
      2 * Math.abs(target.y - camera.height / 2) > camera.height + target.height;
    // A node that has just got the focus may still be on its way into view.
    if (gone) return cause === 'focus' ? this.bubble.hide() : this.close();
    const name = cause === 'pin' ? fill(words(host).noteOn, {label: labelOf(scene.structure.nodes[scene.indexOf(subject.id)])}) : undefined;
    this.bubble.show(tip, target, camera, name);
  }

  #boxOf({subject: {type, id, about}, at}: Showing, {zoom}: Camera): Box {
    const scene = this.#view.scene!;
    if (type === 'edge') return {...(at ?? middleOf(scene, scene.edgeIndexOf(id))), width: 0, height: 16 / zoom};
    const box = scene.boxOf(scene.indexOf(id));
    return {...box, x: marksOf(scene, scene.indexOf(id)).find(({kind}) => kind === about)?.x ?? box.x};
  }
}

function middleOf(scene: Scene, edge: number): Point {
  const line = flatten(linkPath(scene, edge));
  return pointAlong(line, lengthOf(line) / 2);
}

/** Tooltips on hover, focus and long press, and the marks that open a node's note and link. */
export function install(view: MapView): () => void {
  const {stage, tools, camera} = view;
  const tips = new Tooltips(view);
  const {element} = tips.bubble;
  /** The note that the present press has closed, so that a tap on its mark doesn't open it again. */
  let closed: string | undefined;
  const pin = (id: string, about: Subject['about']): void => {
    tips.open({subject: {type: 'node', id, about}, cause: 'pin'});
    element.focus({preventScroll: true});
  };
  const tool: Tool = {
    tap({hit, point, event, count}) {
      const mark = hit.type === 'node' && !event.shiftKey ? markAt(view.scene!, camera.current, hit.id, point, event.pointerType) : undefined;
      if (mark === 'link' && count === 1) openLink(view.graph.node(hit.id!)!.href!);
      else if (mark === 'note' && closed !== hit.id) pin(hit.id!, 'note');
      return mark !== undefined;
    },
  };
  const subscription = new Subscription(() => {
    tips.close();
    element.remove();
    tools.splice(tools.indexOf(tool), 1);
  });
  view.adopt(bubbleStyles);
  view.overlay.append(element);
  tools.push(tool);

  subscription.add(view.presented.subscribe((frame) => tips.follow(frame.camera)));
  subscription.add(view.longPresses.subscribe(({hit, point}) => {
    if (hit.type !== 'node' && hit.type !== 'edge') return;
    tips.open({subject: {type: hit.type, id: hit.id, about: 'all'}, cause: 'press', at: toMap(camera.current, point)});
  }));
  subscription.add(merge(fromEvent<PointerEvent>(stage, 'pointermove'), fromEvent<PointerEvent>(stage, 'pointerleave')).subscribe((event) => {
    const over = event.type === 'pointermove' && event.pointerType !== 'touch';
    if (event.buttons) return;
    tips.pointer = over ? view.locator.fromClient({x: event.clientX, y: event.clientY}) : undefined;
    tips.follow(camera.current);
  }));
  subscription.add(fromEvent<PointerEvent>(view.host.ownerDocument, 'pointerdown', {capture: true}).pipe(
    filter((event) => !event.composedPath().includes(element)),
  ).subscribe(() => {
    closed = tips.showing?.cause === 'pin' ? tips.showing.subject.id : undefined;
    tips.close();
  }));
  // The first Escape only closes a note. A tooltip goes with any Escape, which then does what else it does.
  subscription.add(fromEvent<KeyboardEvent>(view.host.ownerDocument, 'keydown', {capture: true}).subscribe((event) => {
    if (event.key !== 'Escape') return;
    if (tips.showing?.cause === 'pin') {
      event.stopPropagation();
      event.preventDefault();
    }
    tips.close();
  }));
  subscription.add(fromEvent<FocusEvent>(element, 'focusout').subscribe(({relatedTarget}) => {
    if (relatedTarget instanceof Node && !element.contains(relatedTarget)) queueMicrotask(() => tips.showing?.cause === 'pin' && tips.close());
  }));
  // Where activating a node doesn't edit it, it opens what the node holds: the keyboard's way to a note or a link.
  subscription.add(view.activations.pipe(filter(() => !view.settings.editable)).subscribe((id) => {
    const {note, href} = view.graph.node(id) ?? {};
    if (note) pin(id, 'all');
    else if (href) openLink(href);
  }));
  return () => subscription.unsubscribe();
}
