import {html, nothing, render} from 'lit';
import {Plus} from 'lucide';
import {fromEvent, merge, Subscription} from 'rxjs';
import type {Camera} from '../../scene/camera.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {addFree} from '../commands.js';
import {icon} from '../icons.js';
import {focusOf} from '../keyboard/focus.js';
import {TargetPicker} from './connect.js';
import {editorOf} from './edit.js';
import {Handles} from './handles.js';
import {editorKeys} from './keys.js';
import {LabelEditor} from './label.js';
import {rememberSides} from './sides.js';
import {editorStyles} from './styles.js';
import {ACTIONS, editorTool, handleTool} from './tool.js';
import {watchTyping} from './typing.js';

/** Editing by keyboard, mouse, touch and pen. */
export function install(view: MapView): () => void {
  const {graph, root, stage, selection} = view;
  const focus = focusOf(view);
  const editor = new LabelEditor(view);
  const picker = new TargetPicker(view);
  const handles = new Handles(view, (action) => ACTIONS[action](view));
  const tools = [handleTool(view, editor, handles, picker), editorTool(view, editor)];
  const prompts = Object.assign(document.createElement('div'), {className: 'prompts'});
  const subscription = new Subscription();
  editor.touched = matchMedia('(pointer: coarse)').matches;

  function showHandles(camera: Camera = view.camera.current): void {
    handles.update(camera, {shown: view.focused && picker.from === undefined, typing: editor.isOpen, touch: editor.touched});
  }

  function showPrompts(): void {
    const said = words(view.host);
    const cancel = (): void => {
      view.focus();
      picker.stop();
    };
    // Not while content is still on its way. The keyboard has the map's own Enter, so the button is no stop for Tab.
    const invites = !graph.nodeCount && view.scene !== undefined && !view.awaitsContent;
    render(invites
      ? html`<div class="invitation" part="invitation">
          <button type="button" tabindex="-1" @click=${() => addFree(view)}>${icon(Plus, 20)}${said.editFirstNode}</button>
          ${editor.touched ? said.editFirstHintTouch : said.editFirstHint}</div>`
      : picker.from === undefined ? nothing
        : html`<div class="picking">${said.editPickTarget}<button type="button" @click=${cancel}>${said.editCancel}</button></div>`, prompts);
  }

  view.adopt(editorStyles);
  focus.element.append(editor.field);
  stage.append(handles.element);
  view.overlay.prepend(prompts);
  // Just above the tool of every map, so that features with a narrower claim are asked first.
  view.tools.splice(1, 0, ...tools);
  editorOf(view).pickTarget = (from) => picker.start(from);
  focus.editor = {field: editor.field, onKey: editorKeys(view, editor, picker), typing: () => editor.isOpen};
  focus.typingChanges.next();

  subscription.add(watchTyping(view, editor));
  subscription.add(rememberSides(view));
  subscription.add(view.activations.subscribe((id) => graph.node(id) && editor.open({type: 'node', id})));
  subscription.add(view.presented.subscribe(({scene, camera}) => scene === view.scene && showHandles(camera)));
  subscription.add(merge(selection.changes, picker.changes, focus.typingChanges, fromEvent(root, 'focusin'), fromEvent(root, 'focusout'))
    .subscribe(() => (selection.nodes.size + selection.edges.size ? view.redraw() : showHandles())));
  subscription.add(merge(view.pipeline.changes, view.settingsChanges, picker.changes).subscribe(showPrompts));
  showPrompts();
  view.redraw();

  return () => {
    subscription.unsubscribe();
    picker.stop();
    editorOf(view).pickTarget = focus.editor = undefined;
    focus.typingChanges.next();
    for (const tool of tools) view.tools.splice(view.tools.indexOf(tool), 1);
    for (const element of [editor.field, handles.element, prompts]) element.remove();
  };
}
