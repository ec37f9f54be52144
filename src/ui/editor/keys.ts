import type {MapView} from '../../view/view.js';
import {words, type Words} from '../../view/words.js';
import {addChild, addParent, addSibling, connectSelection, editLabel, moveSelection, redo, removeSelection, undo} from '../commands.js';
import {focusOf, type KeyHandler} from '../keyboard/focus.js';
import {uiRequests} from '../requests.js';
import type {TargetPicker} from './connect.js';
import {show} from './edit.js';
import type {LabelEditor} from './label.js';

const COMMANDS = new Map<string, (view: MapView) => void>([
  ['Tab', addChild], ['Insert', addChild], ['Enter', addSibling], ['Shift+Enter', (view) => addSibling(view, true)], ['Mod+Enter', addParent],
  ['F2', editLabel], ['Delete', removeSelection], ['Backspace', removeSelection], ['Mod+l', connectSelection],
  ['Mod+z', undo], ['Mod+y', redo], ['Mod+Shift+z', redo],
  ...(['Left', 'Right', 'Up', 'Down'] as const).map((key) =>
    [`Alt+Arrow${key}`, (view: MapView) => moveSelection(view, key.toLowerCase() as Lowercase<typeof key>)] as const),
]);

/** The keys of an editable map, which come before those of every map. */
export function editorKeys(view: MapView, editor: LabelEditor, picker: TargetPicker): KeyHandler {
  const {selection, graph} = view;
  const focus = focusOf(view);
  const say = (word: keyof Words): void => uiRequests(view).next({type: 'announce', text: words(view.host)[word]});

  function whileTyping(chord: string): boolean | 'native' {
    // With nothing typed, there is nothing in the field to undo, but a node may have been added for it.
    if (chord === 'Escape' || (chord === 'Mod+z' && editor.isBlank)) editor.cancel();
    else if (chord === 'Enter' || chord === 'Mod+Enter') editor.commit();
    else if (chord !== 'Tab') return 'native';
    else if (editor.commit() && selection.nodes.size) addChild(view);
    return true;
  }

  function engage(): boolean {
    view.pipeline.flush();
    const {cursor} = focus;
    if (!selection.nodes.size && !selection.edges.size && cursor >= 0) show(view, [view.scene!.idOf(cursor)]);
    focus.engaged = true;
    say('saidEngaged');
    return true;
  }

  return (chord, event) => {
    if (editor.isOpen) return whileTyping(chord);
    if (picker.onKey(chord)) return true;
    const chosen = selection.nodes.size + selection.edges.size > 0;
    if (chord === 'Escape' && focus.engaged) {
      focus.engaged = false;
      say('saidReleased');
      return true;
    }
    if (chord === 'Tab' && !(focus.engaged && (selection.nodes.size || !graph.nodeCount))) return 'native';
    if (chord === 'Enter' && graph.nodeCount && !(focus.engaged && chosen)) return engage();
    const command = chord === 'Enter' && selection.edges.size && !selection.nodes.size ? editLabel : COMMANDS.get(chord);
    if (command) {
      focus.engaged = true;
      // Held a moment too long, the key would go on to the neighbour that is selected next.
      if (!(event.repeat && command === removeSelection)) command(view);
      return true;
    }
    // On a selection, a character is the start of a label.
    return chosen && chord.length === 1 && chord !== '?' ? 'native' : false;
  };
}
