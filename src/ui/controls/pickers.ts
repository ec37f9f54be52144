import {html, type TemplateResult} from 'lit';
import {ArrowLeftRight, Ban, MoveRight, Pipette, type IconNode} from 'lucide';
import type {EdgeData, NodeData, Shape} from '../../graph/types.js';
import {toCss} from '../../scene/color.js';
import {isSafeLink} from '../../scene/face.js';
import {THEME_COLORS} from '../../view/theme.js';
import type {MapView} from '../../view/view.js';
import {words, type Words} from '../../view/words.js';
import {patchSelection} from '../commands.js';
import {edit, ready, UNPLACED} from '../editor/edit.js';
import {icon} from '../icons.js';
import type {Form} from './form.js';
import type {Item, Page} from './menu.js';

export const capitalize = <Name extends string>(name: Name): Capitalize<Name> =>
  (name[0].toUpperCase() + name.slice(1)) as Capitalize<Name>;

/** The wording of one of a set of names: `shape` and `pill` give `shapePill`. */
const worded = (text: Words, prefix: string, name: string): string => text[`${prefix}${capitalize(name)}` as keyof Words];

/** Plain values, as they are stored in the data and must mean the same in any theme and any exported file. */
const COLORS = {
  red: THEME_COLORS['branch-2'][0], orange: '#e8741c', yellow: '#f2c230', lime: '#7cb32b', green: THEME_COLORS['branch-3'][0],
  teal: THEME_COLORS['branch-6'][0], blue: THEME_COLORS['branch-1'][0], violet: THEME_COLORS['branch-5'][0], pink: THEME_COLORS['branch-7'][0],
  brown: THEME_COLORS['branch-10'][0], grey: '#6b7484',
};

const path = (d: string, fill = 'none'): IconNode[number] => ['path', {d, fill}];
const box = (rx: number): IconNode => [['rect', {x: 2, y: 6, width: 20, height: 12, rx}]];
const SHAPE_ICONS: Record<Shape, IconNode> = {
  rounded: box(3.5), rect: box(0), pill: box(6),
  ellipse: [['ellipse', {cx: 12, cy: 12, rx: 10, ry: 6.5}]], circle: [['circle', {cx: 12, cy: 12, r: 8}]],
  diamond: [path('M12 4l10 8-10 8-10-8z')], hexagon: [path('M7 5h10l5 7-5 7H7l-5-7z')], underline: [path('M7 11h10M2 17h20')],
  dot: [['circle', {cx: 12, cy: 12, r: 3, fill: 'currentColor'}]],
};
const CURVE_ICONS = {straight: [path('M4 19L20 5')], curved: [path('M4 19C14 19 10 5 20 5')], orthogonal: [path('M4 19h8V5h8')]};
const ARROW_ICONS: Record<string, IconNode> = {
  triangle: [path('M2 12h11'), path('M13 7.5l9 4.5-9 4.5z', 'currentColor')], open: [path('M2 12h19M15 6l6 6-6 6')],
  circle: [path('M2 12h12'), ['circle', {cx: 18, cy: 12, r: 3.5, fill: 'currentColor'}]],
  diamond: [path('M2 12h10'), path('M12 12l5-4 5 4-5 4z', 'currentColor')], none: [path('M2 12h20')],
};

const selectedNodes = ({graph, selection}: MapView): NodeData[] => Array.from(selection.nodes, (id) => graph.node(id)!);
const selectedEdges = ({graph, selection}: MapView): (EdgeData & {id: string})[] => Array.from(selection.edges, (id) => graph.edge(id)!);

/** The value that all have; null where they differ. */
const shared = <T>(values: T[]): T | null => (values.every((value) => value === values[0]) ? values[0] : null);

const swatch = (color: string): TemplateResult =>
  html`<svg class="icon" width="20" height="20" aria-hidden="true"><circle cx="10" cy="10" r="9.5" fill=${color}/></svg>`;

export function colorPage(view: MapView): Page {
  const text = words(view.host);
  const set = (color: string | null): void => patchSelection(view, {color}, {color});
  const current = shared([...selectedNodes(view), ...selectedEdges(view)].map(({color}) => color));
  const custom = (): Form => ({
    title: text.colorCustom, kind: 'color', save: set,
    value: toCss((current ? view.styles.color(current) : undefined) ?? view.styles.theme.accent).slice(0, 7),
  });
  const swatches = Object.entries(COLORS).map(([name, color]): Item =>
    ({label: worded(text, 'color', name), icon: swatch(color), checked: current === color, run: () => set(color)}));
  const automatic = {label: text.automatic, icon: icon(Ban, 20), checked: current === undefined, run: () => set(null)};
  return {
    title: text.color,
    sections: () => [
      {label: text.color, columns: 6, items: [...swatches, automatic]},
      [{label: text.colorCustom, icon: Pipette, page: custom}],
    ],
  };
}

/** A choice between pictures for one field, and "automatic", which removes the field. */
function choices(
  text: Words, field: 'shape' | 'curve' | 'arrow', icons: Record<string, IconNode>, current: unknown, set: (value: string | null) => void,
): Page {
  const item = (value: string | undefined): Item => ({
    label: value ? worded(text, field, value) : text.automatic, icon: value ? icons[value] : Ban,
    checked: current === value, run: () => set(value ?? null),
  });
  return {title: text[field], sections: () => [Object.keys(icons).map(item), [item(undefined)]]};
}

export const shapePage = (view: MapView): Page => choices(words(view.host), 'shape', SHAPE_ICONS,
  shared(selectedNodes(view).map(({shape}) => shape)), (shape) => patchSelection(view, {shape: shape as Shape | null}));

export const curvePage = (view: MapView): Page => choices(words(view.host), 'curve', CURVE_ICONS,
  shared(selectedEdges(view).map(({curve}) => curve)), (curve) => patchSelection(view, undefined, {curve}));

export const arrowPage = (view: MapView): Page => choices(words(view.host), 'arrow', ARROW_ICONS, shared(selectedEdges(view).map(({arrow}) => arrow)),
  // Only a directed edge shows its arrow.
  (arrow) => patchEach(view, () => selectedEdges(view).forEach((edge) =>
    view.graph.updateEdge(edge.id, {arrow, ...(arrow && arrow !== 'none' && !isDirected(view, edge) && {directed: true})}))));

const isDirected = ({graph}: MapView, edge: EdgeData): boolean => edge.directed ?? graph.store.map.directed ?? true;

/** One undo step in which each record gets a patch of its own. */
function patchEach(view: MapView, change: () => void): void {
  if (ready(view)) edit(view, change, {anchor: view.selection.primary});
}

export function directionItems(view: MapView): Item[] {
  const text = words(view.host);
  const directed = selectedEdges(view).every((edge) => isDirected(view, edge));
  const reverse = (): void => patchEach(view, () => {
    for (const {id, from, to, fromAnchor = null, toAnchor = null} of selectedEdges(view)) {
      view.graph.updateEdge(id, {from: to, to: from, fromAnchor: toAnchor, toAnchor: fromAnchor});
    }
  });
  return [
    {label: text.edgeDirected, icon: MoveRight, checked: directed, toggles: true, run: () => patchSelection(view, undefined, {directed: !directed})},
    {label: text.edgeReverse, icon: ArrowLeftRight, run: reverse},
  ];
}

export const isPinned = (view: MapView): boolean => selectedNodes(view).every(({pinned}) => pinned);

/** Pins the nodes where they stand, or lets them go: in a tree, back to their place in it. */
export function togglePin(view: MapView): void {
  patchEach(view, () => {
    const {graph, scene} = view;
    const pinning = !isPinned(view);
    for (const {id} of selectedNodes(view)) {
      const index = scene?.indexOf(id) ?? -1;
      const {x, y, z} = scene?.placement ?? {};
      if (!pinning) graph.updateNode(id, scene?.appearance.look === 'tree' ? UNPLACED : {pinned: null});
      else if (x && y && index >= 0) graph.updateNode(id, {pinned: true, x: x[index], y: y[index], ...(z && {z: z[index]})});
    }
  });
}

export function noteForm(view: MapView): Form {
  const value = shared(selectedNodes(view).map(({note}) => note)) ?? '';
  return {title: words(view.host).note, kind: 'lines', value, save: (note) => patchSelection(view, {note: note || null})};
}

/** People type `example.com` and `ann@example.com`, which a browser would take for paths. */
function completeLink(link: string): string {
  if (/^[^\s/:@]+@[^\s/:@]+\.\w+$/.test(link)) return `mailto:${link}`;
  return /^([\p{L}\d-]+\.)+(?!(html?|pdf|png|jpe?g|svg|json|txt|md)\b)\p{L}{2,}(:\d+)?([/?#]|$)/iu.test(link) ? `https://${link}` : link;
}

export function linkForm(view: MapView): Form {
  const text = words(view.host);
  return {
    title: text.link, kind: 'url', value: shared(selectedNodes(view).map(({href}) => href)) ?? '', placeholder: 'https://',
    check: (link) => (isSafeLink(completeLink(link)) ? undefined : text.linkRefused),
    save: (link) => patchSelection(view, {href: completeLink(link) || null}),
  };
}

/** Shows the tags that all the nodes have. Those that only some have stay as they are. */
export function tagsForm(view: MapView): Form {
  const text = words(view.host);
  const nodes = selectedNodes(view);
  const common = (nodes[0]?.tags ?? []).filter((tag) => nodes.every(({tags}) => tags?.includes(tag)));
  const save = (list: string): void => patchEach(view, () => {
    // A tag from a file may itself hold a comma.
    const whole = common.filter((tag) => /[,，、،]/.test(tag) && list.includes(tag));
    const typed = whole.reduce((rest, tag) => rest.replace(tag, ''), list).split(/[,，、،]/).map((tag) => tag.trim()).filter(Boolean);
    for (const {id, tags: own = []} of selectedNodes(view)) {
      const tags = [...new Set([...own.filter((tag) => !common.includes(tag)), ...whole, ...typed])];
      view.graph.updateNode(id, {tags: tags.length ? tags : null});
    }
  });
  return {title: text.tags, kind: 'text', value: common.join(', '), placeholder: text.tagsHint, save};
}
