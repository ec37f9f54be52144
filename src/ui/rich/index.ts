import {css} from 'lit';
import {fromEvent, merge, Subscription, type Observable} from 'rxjs';
import type {Layer} from '../../paint/frame.js';
import type {MapView} from '../../view/view.js';
import {RichLayer, type RichElements} from './layer.js';

const styles = css`
  .rich { position: absolute; left: 0; top: 0; width: 0; height: 0; transform-origin: 0 0; }
  /* The content's boxes are fixed, and so escape this clip; whatever else a wrapper renders doesn't. */
  .rich-slot { display: block; width: 0; height: 0; overflow: clip; }
  .rich-slot::slotted(*) { display: contents !important; }
`;

/** The map's markup, as far as rich content goes. */
export interface RichMarkup {
  scan?: {rich: RichElements};
  scans: Observable<{rich: RichElements}>;
}

/** Whether something between an event's target and the layer can scroll the way that the wheel turns. */
function scrollsInside(event: WheelEvent, layer: Element): boolean {
  const path = event.composedPath();
  const upright = Math.abs(event.deltaY) >= Math.abs(event.deltaX);
  return path.slice(0, path.indexOf(layer)).some((target) => {
    if (!(target instanceof HTMLElement)) return false;
    const excess = upright ? target.scrollHeight - target.clientHeight : target.scrollWidth - target.clientWidth;
    return excess > 1 && /auto|scroll/.test(getComputedStyle(target)[upright ? 'overflowY' : 'overflowX']);
  });
}

/** Shows the elements inside `<mm-node>` and `<mm-edge>` at their places on the map, while they stay in the author's DOM. */
export function install(view: MapView, markup: RichMarkup): () => void {
  const {host, pipeline, layers} = view;
  const rich = new RichLayer(view);
  const layer: Layer = {level: 'below', draw: (_, frame) => rich.draw(frame)};
  const adjust = rich.adjust.bind(rich);
  // Content that is out of view isn't laid out, so no change of its size is reported: what may cause one is watched.
  const mutated = (records: MutationRecord[]): void => rich.recheck(new Set(records.map(({target}) => rich.itemAround(target))));
  const mutations = new MutationObserver(mutated);
  const subscription = new Subscription(() => {
    mutations.disconnect();
    rich.update({node: new Map(), edge: new Map()});
    rich.element.remove();
    layers.splice(layers.indexOf(layer), 1);
    pipeline.adjusters.delete(adjust);
    view.marks.covered = undefined;
  });
  view.adopt(styles);
  view.stage.append(rich.element);
  layers.push(layer);
  pipeline.adjusters.add(adjust);
  mutations.observe(host, {subtree: true, childList: true, attributes: true, characterData: true});
  if (markup.scan) rich.update(markup.scan.rich);

  subscription.add(markup.scans.subscribe((scan) => {
    rich.update(scan.rich);
    mutated(mutations.takeRecords());
  }));
  subscription.add(view.styles.checks.subscribe(() => rich.recheck()));
  subscription.add(view.presented.subscribe((frame) => rich.present(frame)));
  subscription.add(merge(fromEvent(host, 'load', {capture: true}), fromEvent(host, 'error', {capture: true})).subscribe(({target}) => {
    rich.recheck([rich.itemAround(target as Node)]);
  }));
  subscription.add(fromEvent<WheelEvent>(rich.element, 'wheel', {passive: true}).subscribe((event) => {
    if (!event.ctrlKey && !event.metaKey && scrollsInside(event, rich.element)) event.stopPropagation();
  }));
  // The browser's own drag of a picture would end the drag of its node.
  subscription.add(fromEvent<DragEvent>(rich.element, 'dragstart').subscribe((event) => {
    const [target] = event.composedPath();
    if (target instanceof HTMLImageElement && !target.closest('[draggable=true], a[href]')) event.preventDefault();
  }));
  // What the keyboard or a script focuses comes into view. What a pointer does must stay under it until the click.
  let pointing = false;
  subscription.add(merge(...['pointerdown', 'click', 'keydown'].map((type) => fromEvent(host.ownerDocument, type, {capture: true})))
    .subscribe(({type}) => (pointing = type === 'pointerdown')));
  subscription.add(fromEvent<FocusEvent>(rich.element, 'focusin').subscribe(({target}) => {
    const owner = pointing ? undefined : rich.itemAround(target as Node)?.element;
    const id = owner && [...(markup.scan?.rich.node ?? [])].find(([, element]) => element === owner)?.[0];
    if (id !== undefined && view.graph.node(id)) view.reveal(id);
  }));
  return () => subscription.unsubscribe();
}
