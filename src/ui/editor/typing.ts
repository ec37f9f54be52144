import {fromEvent, merge, Subscription} from 'rxjs';
import type {MapView} from '../../view/view.js';
import {addFree, cut, paste, redo, undo} from '../commands.js';
import {focusOf} from '../keyboard/focus.js';
import {editorOf} from './edit.js';
import type {LabelEditor} from './label.js';

/** Connects the label editor to its field's events, to the map, and to the page's life. */
export function watchTyping(view: MapView, editor: LabelEditor): Subscription {
  const {field} = editor;
  const {selection, graph, stage} = view;
  const page = stage.ownerDocument;
  const frame = page.defaultView!;
  const focus = focusOf(view);
  const hooks = editorOf(view);
  const subscription = new Subscription();
  const on = <E extends Event>(target: EventTarget, type: string, listener: (event: E) => void, capture = false): void =>
    subscription.add(fromEvent<E>(target, type, {capture}).subscribe(listener));
  let typed = false;
  let openedByComposition = false;
  let shifted = false;

  hooks.open = (target) => editor.open(target, typed);
  hooks.commit = () => void editor.commit();
  subscription.add(() => {
    editor.commit();
    hooks.open = hooks.commit = undefined;
  });

  /** Text that arrives on a selection replaces its label, and on an empty map, names the first node. */
  function openForText(): void {
    const id = selection.primary ?? [...selection.edges].at(-1);
    typed = true;
    if (id !== undefined) editor.open({type: selection.nodes.size ? 'node' : 'edge', id}, true);
    else if (!graph.nodeCount) addFree(view);
    typed = false;
    if (!editor.isOpen) field.value = '';
  }

  on<KeyboardEvent>(field, 'keydown', (event) => (shifted = event.shiftKey));
  on<InputEvent>(field, 'beforeinput', (event) => {
    const {inputType} = event;
    // A keyboard on screen may send its Enter only this way.
    if (/^insert(LineBreak|Paragraph)$/.test(inputType) && !(shifted && editor.isOpen)) editor.commit();
    else if (editor.isOpen || !inputType.startsWith('history')) return;
    else (inputType === 'historyUndo' ? undo : redo)(view);
    event.preventDefault();
  });
  on(field, 'input', (event) => {
    // The map's own `input` event means that its value has changed.
    event.stopPropagation();
    if (editor.isOpen) editor.update();
    else if (field.value) openForText();
  });
  on(field, 'compositionstart', () => {
    openedByComposition = !editor.isOpen;
    editor.composing = true;
  });
  on(field, 'compositionend', () => {
    editor.composing = false;
    if (openedByComposition && !field.value) editor.cancel();
    else editor.update();
    openedByComposition = false;
  });
  on(field, 'blur', () => {
    if (editor.refocusing) return;
    // When only the window has lost the focus, typing goes on once it is back.
    if (view.root.activeElement === field && !page.hasFocus()) editor.save();
    else editor.commit();
  });
  // In the capture phase, so that the text is in the graph before the map is saved.
  on(frame, 'pagehide', () => editor.save(), true);
  on(frame, 'visibilitychange', () => page.hidden && editor.save(), true);

  const idle = (): boolean => focus.active && !editor.isOpen;
  for (const type of ['beforecut', 'beforepaste']) on(page, type, (event) => idle() && event.preventDefault());
  on<ClipboardEvent>(page, 'cut', (event) => idle() && !event.defaultPrevented && cut(view, event));
  on<ClipboardEvent>(page, 'paste', (event) => idle() && !event.defaultPrevented && void paste(view, event));

  on<PointerEvent>(view.root, 'pointerdown', (event) => (editor.touched = event.pointerType !== 'mouse'), true);
  // The click that follows a tap would land in the field that has just opened there, and move its caret.
  on<TouchEvent>(stage, 'touchend', (event) => {
    if (editor.isOpen && event.cancelable && (event.target as Node).getRootNode() === view.root) event.preventDefault();
  });
  subscription.add(merge(fromEvent(stage, 'pointerdown'), fromEvent(stage, 'wheel', {passive: true}))
    .subscribe(() => (editor.following = false)));
  // The field lies over the stage, which would otherwise miss the wheel.
  subscription.add(fromEvent<WheelEvent>(field, 'wheel', {passive: false}).subscribe((event) => {
    if (!stage.dispatchEvent(new WheelEvent('wheel', event))) event.preventDefault();
  }));
  if (frame.visualViewport) on(frame.visualViewport, 'resize', () => editor.reveal());

  subscription.add(graph.subscribe((transaction) => editor.follow(transaction)));
  subscription.add(view.pipeline.changes.subscribe(() => editor.afterLayout()));
  subscription.add(view.presented.subscribe(({scene, camera}) => scene === view.scene && !field.hidden && editor.place(camera)));
  return subscription;
}
