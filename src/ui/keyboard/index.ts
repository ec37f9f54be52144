import {css} from '@lit/reactive-element';
import {filter, fromEvent, merge, Subscription} from 'rxjs';
import {chordOf, isComposing} from '../../input/keys.js';
import type {MapView} from '../../view/view.js';
import {announce} from '../access/announce.js';
import {mirror} from '../access/tree.js';
import {uiRequests} from '../requests.js';
import {focusOf} from './focus.js';
import {viewerKeys} from './keys.js';

const styles = css`
  .entry, .entry .tree { position: absolute; inset: 0; z-index: 1; overflow: clip; border-radius: inherit; pointer-events: none; outline: none; }
  .entry .tree.ring { outline: 2px solid var(--_accent); outline-offset: -2px; }
  .entry .tree > *, .entry .live {
    position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; user-select: none;
  }
`;

/** The keyboard and the screen reader's view of a map. */
export function install(view: MapView): () => void {
  const {stage, root, host} = view;
  const focus = focusOf(view);
  const onKey = viewerKeys(view);
  const subscription = new Subscription();
  const on = <E extends Event>(target: EventTarget, type: string, listener: (event: E) => void): void =>
    subscription.add(fromEvent<E>(target, type).subscribe(listener));
  let copier: typeof import('../editor/copy.js') | undefined;
  const loadCopier = async (): Promise<NonNullable<typeof copier>> => (copier ??= await import('../editor/copy.js'));

  view.adopt(styles);
  root.prepend(focus.element);
  subscription.add(merge(view.selection.changes, view.pipeline.changes, focus.typingChanges).subscribe(() => focus.update()));
  subscription.add(mirror(view));
  subscription.add(announce(view));

  on<KeyboardEvent>(focus.element, 'keydown', (event) => {
    if (isComposing(event) || event.defaultPrevented || /^(Shift|Control|Alt|Meta)$/.test(event.key)) return;
    const chord = chordOf(event);
    focus.byKey = true;
    const used = focus.editor?.onKey(chord, event) || onKey(chord);
    if (used === true) event.preventDefault();
    // The page can't see that a text field has the focus, and would take typing for its own shortcuts.
    if (used === true || (used && !/Tab|Mod/.test(chord))) event.stopPropagation();
    focus.update();
  });
  // A Tab that gets this far moves the focus.
  on<KeyboardEvent>(root, 'keydown', (event) => void (event.key === 'Tab' && (focus.engaged = false)));

  // The browser would give the focus to the stage, and after a tap, take it from a label that has just opened.
  on(stage, 'mousedown', (event) => {
    const target = event.target as Element;
    if (target.getRootNode() !== root || target.closest('[tabindex]:not([data-mm-handle]), a, button:not([data-mm-handle])') !== stage) return;
    event.preventDefault();
    view.focus();
  });
  on(stage, 'focus', () => view.focus());
  on(root, 'pointerdown', () => {
    [focus.engaged, focus.byKey] = [true, false];
    focus.update();
  });
  // A finger that only scrolled the page hasn't engaged the map.
  for (const type of ['pointerup', 'pointercancel']) on(root, type, () => (focus.engaged &&= view.focused));
  on(focus.element, 'focusin', () => {
    focus.byKey ||= !focus.engaged;
    focus.update();
  });
  on<FocusEvent>(root, 'focusout', ({relatedTarget}) => {
    if (focus.element.contains(relatedTarget as Node)) return;
    // Only afterwards is it known where the focus went. A window that loses it keeps its active element.
    queueMicrotask(() => {
      if (relatedTarget ? !root.contains(relatedTarget as Node) : !root.activeElement && !focus.editor?.typing()) focus.engaged = false;
      focus.update();
    });
  });

  // With no text selected, browsers differ in where they send a clipboard event, but it always reaches the document.
  const copies = (): boolean => focus.active && !focus.editor?.typing() && view.selection.nodes.size > 0;
  on(host.ownerDocument, 'beforecopy', (event) => copies() && event.preventDefault());
  on<ClipboardEvent>(host.ownerDocument, 'copy', (event) => {
    if (event.defaultPrevented || !copies()) return;
    if (copier) copier.copy(view, event);
    else loadCopier().then(({copy}) => copy(view), (error) => view.fail(error));
  });
  on<KeyboardEvent>(focus.element, 'keydown', (event) => void ((event.ctrlKey || event.metaKey) && loadCopier().catch(() => undefined)));

  subscription.add(uiRequests(view).pipe(filter(({type}) => type === 'keys')).subscribe(() => {
    view.activity.track('paint', import('./list.js').then(({showKeys}) => subscription.closed || subscription.add(showKeys(view))))
      .catch((error) => view.fail(error));
  }));

  const hadFocus = root.activeElement === stage;
  stage.tabIndex = -1;
  focus.update();
  if (hadFocus) view.focus();
  return () => {
    subscription.unsubscribe();
    focus.element.remove();
    focus.engaged = false;
    stage.tabIndex = 0;
    view.focusTarget = stage;
    view.marks.focusRing = undefined;
  };
}
