import {
  CornerDownRight, Download, FolderOpen, Fullscreen, ListPlus, Maximize2, Minimize2, Minus, Network, Palette, Plus, Redo2,
  Search as SearchIcon, Trash2, Undo2,
} from 'lucide';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {addChild, addSibling, redo, removeSelection, undo} from '../commands.js';
import {shortcut} from '../keyboard/shortcut.js';
import type {Search} from '../search/search.js';
import type {Files} from './files.js';
import {layoutPage} from './layouts.js';
import {colorPage} from './pickers.js';
import type {ToolbarItem} from './toolbar.js';

type Name =
  | 'open' | 'export' | 'undo' | 'redo' | 'addChild' | 'addSibling' | 'color' | 'remove'
  | 'layout' | 'search' | 'zoomIn' | 'zoomOut' | 'fit' | 'fullscreen';

/** What both the toolbars and the context menu offer, as it stands now. */
export type Actions = Record<Name, ToolbarItem>;

const ZOOM_STEP = 1.2;

/** Zooms about the middle of what the outline leaves of the view. */
export function zoomBy({camera}: MapView, scale: number): void {
  const {size, insets} = camera;
  camera.zoomBy(scale, {x: (size.width + insets.left - insets.right) / 2, y: size.height / 2}, true);
}

export function actionsOf(view: MapView, files: Files, search: Search): Actions {
  const {host, graph, selection} = view;
  const text = words(host);
  const none = !selection.nodes.size && !selection.edges.size;
  const full = host.matches(':fullscreen');
  const toggleFullscreen = (): void => void (full ? host.ownerDocument.exitFullscreen() : host.requestFullscreen()).catch((error) => view.fail(error));
  const actions: Record<Name, Omit<ToolbarItem, 'id'>> = {
    open: {label: text.openFile, icon: FolderOpen, run: () => files.pick()},
    export: {label: text.exportMap, icon: Download, disabled: !graph.nodeCount, page: () => files.exportPage()},
    undo: {label: text.undo, icon: Undo2, mirrored: true, keys: shortcut('Mod+Z'), disabled: !graph.canUndo, run: () => undo(view)},
    redo: {label: text.redo, icon: Redo2, mirrored: true, keys: shortcut('Mod+Shift+Z'), disabled: !graph.canRedo, run: () => redo(view)},
    addChild: {label: text.addChild, icon: CornerDownRight, mirrored: true, keys: 'Tab', run: () => addChild(view)},
    addSibling: {label: text.addSibling, icon: ListPlus, keys: shortcut('Enter'), disabled: !selection.nodes.size, run: () => addSibling(view)},
    color: {label: text.color, icon: Palette, disabled: none, page: () => colorPage(view)},
    remove: {label: text.remove, icon: Trash2, keys: shortcut('Del'), danger: true, disabled: none, run: () => removeSelection(view)},
    layout: {label: text.layout, icon: Network, page: () => layoutPage(view)},
    search: {label: text.searchMap, icon: SearchIcon, keys: shortcut('Mod+F'), run: () => search.open()},
    zoomIn: {label: text.zoomIn, icon: Plus, run: () => zoomBy(view, ZOOM_STEP)},
    zoomOut: {label: text.zoomOut, icon: Minus, run: () => zoomBy(view, 1 / ZOOM_STEP)},
    fit: {label: text.fitView, icon: Fullscreen, run: () => host.fitView()},
    fullscreen: {label: full ? text.exitFullscreen : text.fullscreen, icon: full ? Minimize2 : Maximize2, run: toggleFullscreen},
  };
  return Object.fromEntries(Object.entries(actions).map(([id, action]) => [id, {...action, id}])) as Actions;
}
