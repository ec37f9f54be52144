import {newId} from '../../graph/graph.js';
import type {Transaction} from '../../graph/types.js';
import {toView, type Camera} from '../../scene/camera.js';
import {labelOf} from '../../scene/content.js';
import {boundsOf} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {focusOf} from '../keyboard/focus.js';
import {Draft} from './draft.js';
import {asTyped, drawnParent, edit, retract, show, warnLost, type LabelTarget} from './edit.js';
import {lookOf, placeField} from './field.js';
import {rebase} from './merge.js';

interface Session extends LabelTarget {
  /** The label in the graph when it was last looked at, and the one that Escape goes back to. */
  base: string;
  original: string;
  merge: string;
  /** The last step of the history is this session's. */
  onTop: boolean;
  draft?: Draft;
}

/** The view zooms in on a label that is smaller than this on screen, in pixels. */
const LEGIBLE = {mouse: 5.5, touch: 10};

/** One text field, which waits unseen on the selection and lies over a label while that is typed. */
export class LabelEditor {
  readonly field = Object.assign(document.createElement('textarea'), {
    className: 'label-field', rows: 1, dir: 'auto', inputMode: 'none', enterKeyHint: 'done',
    autocomplete: 'off', spellcheck: false, hidden: true,
  });
  /** The last pointer was a finger or a pen, so there may be no keyboard but one on screen. */
  touched = false;
  /** An input method is at work, and would be upset by a change to the text. */
  composing = false;
  /** The view follows the label, until the user moves it. */
  following = false;
  /** The focus is leaving the field only to come back. */
  refocusing = false;
  readonly #view: MapView;
  #session?: Session;
  /** The merge key of the history's last step: a page may answer an added node with a change of its own. */
  #lastStep?: string;

  constructor(view: MapView) {
    this.#view = view;
  }

  get isOpen(): boolean {
    return this.#session !== undefined;
  }

  get changed(): boolean {
    return this.field.value !== this.#session?.base;
  }

  /** The node has just been added, and nothing has been typed on it. */
  get isBlank(): boolean {
    return this.#session?.added !== undefined && !this.field.value;
  }

  /** With `typed`, what is in the field already replaces the label. */
  open(target: LabelTarget, typed = false): void {
    const view = this.#view;
    const {field} = this;
    const focus = focusOf(view);
    this.commit();
    const base = this.#labelOf(target);
    if (base === undefined) return;
    const {type, id, added} = target;
    view.camera.following = false;
    if (type === 'node') view.perspective.unfoldTo(id);
    view.pipeline.flush();
    this.#session = {
      ...target, base, original: base, merge: added?.merge ?? newId(), onTop: added !== undefined && added.merge === this.#lastStep,
      draft: type === 'node' ? new Draft(view, id) : undefined,
    };
    view.marks[type === 'node' ? 'editing' : 'editingEdge'] = id;
    field.hidden = false;
    if (!typed) {
      field.inputMode = 'text';
      field.value = base;
      this.#refocus();
      field.select();
    }
    field.part = 'editor';
    field.classList.toggle('edge', type === 'edge');
    focus.engaged = true;
    focus.typingChanges.next();
    this.#makeLegible();
    this.update();
    view.redraw();
  }

  /** After the text has changed. */
  update(): void {
    const session = this.#session;
    if (!session) return;
    this.#takeIn(session);
    this.following = true;
    if (this.changed || session.draft?.shown) session.draft?.show({label: this.field.value}, true);
    this.place();
    this.reveal();
  }

  /** Follows the label. A closed field follows the selection, as that is where an input method shows its candidates. */
  place(camera: Camera = this.#view.camera.current): void {
    const {scene, selection} = this.#view;
    const look = this.#session && lookOf(scene, this.#session, this.field.value);
    const index = scene?.indexOf(selection.primary) ?? -1;
    if (look) return placeField(this.field, look, camera);
    if (this.#session || !scene?.isShown(index)) return;
    const {x, y} = toView(camera, scene.boxOf(index));
    this.field.style.transform = `translate(${Math.max(0, Math.min(x, camera.width - 2))}px, ${Math.max(0, Math.min(y, camera.height - 2))}px)`;
  }

  /** Keeps the label in view, and above a keyboard that covers the page. */
  reveal(): void {
    const view = this.#view;
    const {scene, camera, stage} = view;
    const session = this.#session;
    const look = session && this.following ? lookOf(scene, session, this.field.value) : undefined;
    if (!look) return;
    const bounds = session!.type === 'node' ? scene!.restingBounds([scene!.indexOf(session!.id)])! : boundsOf(look.box);
    const screen = stage.ownerDocument.defaultView!.visualViewport;
    const covered = screen && this.touched ? camera.size.height - view.locator.fromClient({x: 0, y: screen.offsetTop + screen.height}).y : 0;
    const {insets} = camera;
    if (covered > insets.bottom && covered < camera.size.height - 80) camera.insets = {...insets, bottom: covered};
    camera.reveal(bounds, 16);
    camera.insets = insets;
  }

  /** After the scene has changed. A label that has been folded away is done with. */
  afterLayout(): void {
    const session = this.#session;
    const {scene} = this.#view;
    if (!session || !scene) return;
    const hidden = (session.type === 'node' ? scene.indexOf(session.id) : scene.edgeIndexOf(session.id)) < 0;
    if (hidden) queueMicrotask(() => this.#session === session && this.commit());
    else this.reveal();
  }

  /** After any transaction. */
  follow(transaction: Transaction): void {
    const {undoable, merge, origin, replaced} = transaction;
    const session = this.#session;
    if (undoable) this.#lastStep = merge;
    if (!session || merge === session.merge) return;
    // An undo would now take back another step, or what others have done to this node.
    if (undoable || replaced || origin === 'history' || transaction.changes.some(({id}) => id === session.id)) session.onTop = false;
    if (this.#labelOf(session) === undefined) {
      const lost = this.changed ? this.field.value : '';
      this.#close();
      warnLost(this.#view, lost);
    } else if (this.#takeIn(session)) {
      session.draft?.show({label: this.field.value});
      this.place();
    }
  }

  /** Puts the text in the graph, and goes on editing. */
  save(): void {
    const session = this.#session;
    if (!session) return;
    this.#takeIn(session, true);
    if (this.changed && this.#write(session, this.field.value)) [session.base, session.onTop] = [this.field.value, true];
  }

  /** Keeps the text, and closes. False when the page vetoed it. */
  commit(): boolean {
    const session = this.#session;
    if (!session) return true;
    this.#takeIn(session, true);
    const {changed, field: {value}} = this;
    this.#close();
    if (!changed || this.#write(session, value)) return true;
    this.#callOff(session);
    return false;
  }

  /** Drops the text, and with it a node that was added only for it. */
  cancel(): void {
    const session = this.#session;
    if (!session) return;
    this.#close();
    this.#callOff(session);
  }

  #callOff(session: Session): void {
    const view = this.#view;
    const {graph} = view;
    const {added, onTop, base, original} = session;
    if (onTop) {
      retract(view);
    } else if (base !== original) {
      this.#write(session, original);
    } else if (added && !base) {
      const blank = added.ids.filter((id) => graph.node(id)?.label === '' && !graph.children(id).length);
      edit(view, () => blank.forEach((id) => graph.removeNode(id)));
    }
    if (!added || graph.node(session.id)) return;
    view.pipeline.anchor(added.from.at(-1) ?? '');
    show(view, added.from);
  }

  #labelOf({type, id}: LabelTarget): string | undefined {
    const {graph} = this.#view;
    const label = type === 'node' ? graph.node(id) && labelOf(graph.node(id)!) : graph.edge(id) && (graph.edge(id)!.label ?? '');
    return label && asTyped(label);
  }

  /** Merges someone else's change to the label into the field, and says whether there was one. */
  #takeIn(session: Session, now = false): boolean {
    const {field} = this;
    const theirs = this.#labelOf(session) ?? session.base;
    if (theirs === session.base || (this.composing && !now)) return false;
    const splice = rebase(session.base, field.value, theirs);
    if (splice) field.setRangeText(splice.text, splice.start, splice.end, 'preserve');
    session.base = session.original = theirs;
    return true;
  }

  #write({type, id, added, merge}: Session, label: string): boolean {
    const view = this.#view;
    const {graph} = view;
    return edit(view, () => {
      if (type === 'edge') graph.updateEdge(id, {label: label || null});
      else for (const each of added?.ids ?? [id]) if (graph.node(each)) graph.updateNode(each, {label});
    }, {merge, anchor: type === 'node' ? id : graph.edge(id)?.from});
  }

  #close(): void {
    const view = this.#view;
    const {field} = this;
    const {draft, id} = this.#session!;
    this.#session = view.marks.editing = view.marks.editingEdge = undefined;
    if (draft?.shown) view.pipeline.anchor(drawnParent(view, id) ?? id);
    draft?.clear();
    const {transform} = field.style;
    field.removeAttribute('part');
    field.style.cssText = '';
    field.style.transform = transform;
    field.inputMode = 'none';
    field.value = '';
    this.composing = false;
    if (this.touched && view.root.activeElement === field) this.#refocus();
    focusOf(view).typingChanges.next();
    view.redraw();
  }

  /** A phone raises or lowers its keyboard only for a field that is newly focused. */
  #refocus(): void {
    this.refocusing = true;
    if (this.touched) this.field.blur();
    this.field.focus({preventScroll: true});
    this.refocusing = false;
  }

  #makeLegible(): void {
    const {scene, camera} = this.#view;
    const look = lookOf(scene, this.#session!, '');
    const {zoom} = camera.target;
    if (!look || look.style.font.size * look.scale * zoom >= LEGIBLE[this.touched ? 'touch' : 'mouse']) return;
    camera.zoomBy(1 / zoom, toView({...camera.target, ...camera.size}, look.box), true);
  }
}
