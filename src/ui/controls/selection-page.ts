import {
  ArrowDown, ArrowUp, ArrowUpDown, ChevronsDownUp, ChevronsUpDown, ClipboardPaste, Copy, CornerLeftUp, Focus, House, IndentDecrease, IndentIncrease,
  Keyboard, Link, MousePointer2, Pencil, Pin, Plus, Scissors, Shapes, Spline, SquareDashedMousePointer, StickyNote, Tag, ZoomIn, ZoomOut,
} from 'lucide';
import type {Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {
  addFree, addParent, addSibling, connectSelection, copy, cut, editLabel, moveSelection, paste, selectAll, toggleSelection,
} from '../commands.js';
import {isTouchScreen} from '../dom.js';
import {shortcut} from '../keyboard/shortcut.js';
import {uiRequests} from '../requests.js';
import type {Actions} from './actions.js';
import {focusBranch} from './breadcrumb.js';
import type {Item, Page, Section} from './menu.js';
import {arrowPage, curvePage, directionItems, isPinned, linkForm, noteForm, shapePage, tagsForm, togglePin} from './pickers.js';

const pasteItem = (view: MapView): Item =>
  ({label: words(view.host).paste, icon: ClipboardPaste, keys: shortcut('Mod+V'), run: () => void paste(view)});

const labelItem = (view: MapView): Item => ({label: words(view.host).rename, icon: Pencil, keys: 'F2', run: () => editLabel(view)});

function arrangePage(view: MapView): Page {
  const text = words(view.host);
  const moves = [
    ['earlier', text.moveEarlier, ArrowUp], ['later', text.moveLater, ArrowDown],
    ['in', text.moveIn, IndentIncrease], ['out', text.moveOut, IndentDecrease],
  ] as const;
  return {
    title: text.arrange,
    sections: () => [
      moves.map(([move, label, icon]) => ({label, icon, run: () => moveSelection(view, move)})),
      [
        {label: text.addBefore, icon: Plus, keys: shortcut('Shift+Enter'), run: () => addSibling(view, true)},
        {label: text.addParent, icon: CornerLeftUp, keys: shortcut('Mod+Enter'), run: () => addParent(view)},
      ],
    ],
  };
}

function nodeSections(view: MapView, actions: Actions): (Section | false)[] {
  const {graph, selection: {nodes, primary}, perspective, settings: {editable}} = view;
  const text = words(view.host);
  const branches = [...nodes].filter((id) => graph.node(id)!.lazy || graph.store.childrenOf(graph.store.slotOf(id)).length);
  const folded = branches.every((id) => perspective.isCollapsed(id));
  const fold = folded ? {label: text.unfold, icon: ChevronsUpDown} : {label: text.fold, icon: ChevronsDownUp};
  const copyItem = {label: text.copy, icon: Copy, keys: shortcut('Mod+C'), run: () => copy(view)};
  const clipboard = [{label: text.cut, icon: Scissors, keys: shortcut('Mod+X'), run: () => cut(view)}, copyItem, pasteItem(view), actions.remove];
  return [
    editable && [actions.addChild, actions.addSibling, {label: text.connect, icon: Spline, run: () => connectSelection(view)}, labelItem(view)],
    editable && [
      actions.color,
      {label: text.shape, icon: Shapes, page: () => shapePage(view)},
      {label: text.note, icon: StickyNote, page: () => noteForm(view)},
      {label: text.link, icon: Link, page: () => linkForm(view)},
      {label: text.tags, icon: Tag, page: () => tagsForm(view)},
      {label: text.arrange, icon: ArrowUpDown, page: () => arrangePage(view)},
      {label: text.pin, icon: Pin, checked: isPinned(view), toggles: true, run: () => togglePin(view)},
    ],
    [
      branches.length > 0 && {...fold, run: () => toggleSelection(view)},
      primary === perspective.focus ? {label: text.wholeMap, icon: House, run: () => focusBranch(view)}
        : branches.includes(primary!) && {label: text.focusBranch, icon: Focus, run: () => focusBranch(view, primary)},
      !editable && {label: text.zoomToSelection, icon: ZoomIn, run: () => view.host.fitView([...nodes])},
    ],
    // As one row of icons, so that the menu fits on a phone's screen.
    !editable ? [copyItem] : isTouchScreen() ? {label: text.menu, columns: 4, items: clipboard} : clipboard,
  ];
}

function edgeSections(view: MapView, actions: Actions): Section[] {
  const text = words(view.host);
  return [
    [labelItem(view), actions.color],
    [
      {label: text.curve, icon: Spline, page: () => curvePage(view)},
      {label: text.arrow, icon: MousePointer2, page: () => arrowPage(view)},
      ...directionItems(view),
    ],
    [actions.remove],
  ];
}

/** An editor offers all of this even without toolbars, as a phone has no keys for it. A viewer offers what its `controls` name. */
function canvasSections(view: MapView, actions: Actions, point?: Point): (Section | false)[] {
  const {settings: {editable, controls}, host, perspective} = view;
  const text = words(host);
  return [
    editable && [
      {label: text.addNode, icon: Plus, run: () => addFree(view, point)}, pasteItem(view),
      {label: text.selectAll, icon: SquareDashedMousePointer, keys: shortcut('Mod+A'), run: () => selectAll(view)},
    ],
    editable && [actions.undo, actions.redo],
    [
      {...actions.zoomIn, icon: ZoomIn}, {...actions.zoomOut, icon: ZoomOut}, actions.fit,
      perspective.focus !== undefined && {label: text.wholeMap, icon: House, run: () => focusBranch(view)},
      controls.has('fullscreen') && host.ownerDocument.fullscreenEnabled && actions.fullscreen,
    ],
    [
      controls.has('layout') && actions.layout, (editable || controls.has('search')) && actions.search,
      !isTouchScreen() && {label: text.keysTitle, icon: Keyboard, keys: '?', run: () => uiRequests(view).next({type: 'keys'})},
    ],
  ];
}

/** The menu for the selection; without one, for the map, where `point` is the place for a new node in view pixels. */
export function selectionPage(view: MapView, actions: Actions, point?: Point): Page {
  const {selection, settings, host} = view;
  return {
    title: words(host).menu,
    sections() {
      if (selection.nodes.size) return nodeSections(view, actions);
      return selection.edges.size && settings.editable ? edgeSections(view, actions) : canvasSections(view, actions, point);
    },
  };
}
