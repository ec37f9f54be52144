import {ReactiveElement, type PropertyDeclarations} from '@lit/reactive-element';
import type {LayoutType} from '../layout/names.js';
import type {SpringOptions} from '../scene/spring.js';
import type {Words} from '../view/words.js';
import {parseLoosely} from './settings.js';

const json = {fromAttribute: parseLoosely};
/** Text that is no number is kept, so that the error can show it. */
const number = {fromAttribute: (text: string | null): unknown => (!text?.trim() ? undefined : Number.isNaN(Number(text)) ? text : Number(text))};

/**
 * The attributes of `<mind-map>`, and all else that it shows to a page.
 *
 * @slot - `<mm-node>`, `<mm-edge>`, `<mm-group>` and `<mm-force>` elements, or a `<script>` that holds a source.
 *
 * @fires {CustomEvent<{changes: Change[], origin: Origin}>} mm-before-change - A user is about to edit. Cancel it to refuse the edit.
 * @fires {CustomEvent<{changes: Change[], origin: Origin}>} mm-change - The graph has changed. `origin` is `user`, `api`, `markup`,
 *   `history`, `remote` or `load`.
 * @fires {CustomEvent<{ids: string[], edgeIds: string[]}>} mm-select - The selection has changed.
 * @fires {CustomEvent<{id: string, collapsed: boolean}>} mm-toggle - A branch was folded or unfolded.
 * @fires {CustomEvent<{id: string}>} mm-activate - A double-click or, without `editable`, Enter. Cancel it to do your own thing instead.
 * @fires {CustomEvent<{id: string | undefined}>} mm-hover - The pointer has entered a node, or left it.
 * @fires {CustomEvent<{id: string}>} mm-expand - Asks for the children of a `lazy` node.
 * @fires {CustomEvent<Viewport>} mm-viewport - The view has moved.
 * @fires {CustomEvent<{type: string, progress: number}>} mm-layout - A layout has made progress, from 0 to 1.
 * @fires {CustomEvent<null>} mm-settled - The map has come to rest.
 * @fires {CustomEvent<{message: string, cause: unknown}>} mm-error - Something went wrong. The `status` part shows it too.
 * @fires {Event} input - A user's edit, or an undo or redo, has changed `value`.
 * @fires {Event} change - Follows each `input`.
 *
 * @csspart node - A node. It also carries its own `part` names, and its states: `root`, `leaf`, `depth-0` to `depth-5`, `selected`,
 *   `hover`, `collapsed`, `match`.
 * @csspart branch - The line from a parent to a child.
 * @csspart edge - Any other line. It also carries its own `part` names, and `forward`, `back`, `cross` or `loop`.
 * @csspart edge-label - An edge's label.
 * @csspart group - A group's frame and label.
 * @csspart toolbar - A bar of controls.
 * @csspart button - A button in any control.
 * @csspart menu - A menu or a picker.
 * @csspart editor - The field in which a label is typed.
 * @csspart actions - The buttons beside a selected node, in the editor.
 * @csspart handle - A grip that resizes a node or moves an edge's end.
 * @csspart invitation - What an empty editor shows.
 * @csspart tooltip - A tooltip or a note.
 * @csspart search - The search bar.
 * @csspart minimap - The small overview.
 * @csspart outline - The map as a list.
 * @csspart status - Progress, warnings and errors.
 * @csspart breadcrumb - The way back from a branch that is shown alone.
 * @csspart keys - The list of keyboard shortcuts.
 * @csspart debug - The figures that `debug` shows.
 * @csspart marker - A marker, in the `geo` layout.
 * @csspart info - The coordinates, in the `geo` layout.
 * @csspart navigation - The buttons that move the view, in the `geo` layout.
 * @csspart attribution - The credit for the tiles, in the `geo` layout.
 * @csspart peer-name - A collaborator's name.
 * @csspart peer-pointer - A collaborator's pointer.
 * @csspart peer-selection - A collaborator's name, beside what they have selected.
 *
 * @cssprop --mm-font-family - The font of labels and controls.
 * @cssprop --mm-background - The colour behind the map.
 * @cssprop --mm-surface - The colour of controls and of plain nodes.
 * @cssprop --mm-border - The colour of their borders.
 * @cssprop --mm-text - The colour of text.
 * @cssprop --mm-muted - The colour of secondary text.
 * @cssprop --mm-accent - The colour of the selection and the focus.
 * @cssprop --mm-match - The colour of search matches.
 * @cssprop --mm-danger - The colour of errors.
 * @cssprop --mm-root - The colour of a root.
 * @cssprop --mm-edge - The colour of edges.
 * @cssprop --mm-branch-1 - Colour 1 of the palette for branches and groups.
 * @cssprop --mm-branch-2 - Colour 2 of the palette for branches and groups.
 * @cssprop --mm-branch-3 - Colour 3 of the palette for branches and groups.
 * @cssprop --mm-branch-4 - Colour 4 of the palette for branches and groups.
 * @cssprop --mm-branch-5 - Colour 5 of the palette for branches and groups.
 * @cssprop --mm-branch-6 - Colour 6 of the palette for branches and groups.
 * @cssprop --mm-branch-7 - Colour 7 of the palette for branches and groups.
 * @cssprop --mm-branch-8 - Colour 8 of the palette for branches and groups.
 * @cssprop --mm-branch-9 - Colour 9 of the palette for branches and groups.
 * @cssprop --mm-branch-10 - Colour 10 of the palette for branches and groups.
 */
export class MapProperties extends ReactiveElement {
  static override properties: PropertyDeclarations = {
    layout: {useDefault: true},
    layoutOptions: {attribute: 'layout-options', converter: json},
    src: {},
    format: {},
    editable: {type: Boolean},
    controls: {},
    persist: {},
    theme: {reflect: true, useDefault: true},
    wheel: {useDefault: true},
    minZoom: {attribute: 'min-zoom', converter: number, useDefault: true},
    maxZoom: {attribute: 'max-zoom', converter: number, useDefault: true},
    panSpeed: {attribute: 'pan-speed', converter: number, useDefault: true},
    fit: {useDefault: true},
    fitPadding: {attribute: 'fit-padding', converter: number, useDefault: true},
    expandDepth: {attribute: 'expand-depth', converter: number},
    animation: {converter: json},
    paused: {type: Boolean},
    debug: {type: Boolean},
    name: {reflect: true},
    disabled: {type: Boolean, reflect: true},
    words: {attribute: 'words', converter: json},
  };

  /** The name of a built-in or registered layout. `auto` picks by size and structure. */
  declare layout: LayoutType | (string & {});
  /** The layout's options. As an attribute, JSON. */
  declare layoutOptions: Record<string, unknown> | undefined;
  /** The URL of a file to load. */
  declare src: string | undefined;
  /** The format of `src`, where it can't be detected. */
  declare format: string | undefined;
  /** Users may change the graph. Without it they look, select, fold and drag, and none of that enters `data`. */
  declare editable: boolean;
  /** Empty for all controls, or some of `zoom edit layout file search minimap outline fullscreen`. */
  declare controls: string | boolean | undefined;
  /** The key under which the browser keeps the view, folds and positions; with `editable`, the graph too. */
  declare persist: string | undefined;
  /** `auto` follows the user's colour scheme. */
  declare theme: 'auto' | 'light' | 'dark';
  /** What the wheel does. With `auto`, a page that can scroll does so until the map has focus; then the wheel pans. */
  declare wheel: 'auto' | 'zoom' | 'pan';
  /** The smallest zoom. It yields when a fit needs less. */
  declare minZoom: number;
  /** The largest zoom. */
  declare maxZoom: number;
  /** How far the wheel pans, as a factor. */
  declare panSpeed: number;
  /** `auto` stays fitted until the user moves the view; `always` fits after every change; `none` starts at zoom 1 on the first root. */
  declare fit: 'auto' | 'always' | 'none';
  /** The pixels that a fit leaves around the map. */
  declare fitPadding: number;
  /** How many levels of the tree are shown at first, the roots being the first. Default: all. */
  declare expandDepth: number | undefined;
  /** `none`, or a spring. As an attribute, JSON. */
  declare animation: 'none' | Partial<SpringOptions> | undefined;
  /** Stops the simulation. */
  declare paused: boolean;
  /** Draws bounds and `stats`. */
  declare debug: boolean;
  /** The name under which a form submits `value`. */
  declare name: string | undefined;
  /** As for a form field: it can't be edited, and isn't submitted. */
  declare disabled: boolean;
  /** Replacements for the interface's wording. As an attribute, JSON. */
  declare words: Partial<Words> | undefined;

  constructor() {
    super();
    this.layout = 'auto';
    this.editable = false;
    this.theme = 'auto';
    this.wheel = 'auto';
    this.minZoom = 0.1;
    this.maxZoom = 5;
    this.panSpeed = 1;
    this.fit = 'auto';
    this.fitPadding = 24;
    this.paused = false;
    this.debug = false;
  }
}
