import {
  ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Box, CircleDashed, Ellipsis, Globe, LayoutGrid, Move, Network, Orbit, RefreshCw, Sparkles, Target,
  Waypoints, Workflow, type IconNode,
} from 'lucide';
import {equalJson} from '../../graph/json.js';
import type {LayoutChoice} from '../../graph/types.js';
import {builtInType, LAYOUT_TYPES, type LayoutType} from '../../layout/names.js';
import {relayout} from '../../view/commands.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {perView} from '../per-view.js';
import type {Item, Page} from './menu.js';
import {capitalize} from './pickers.js';

const MIND_MAP: IconNode = [
  ['rect', {x: 8.5, y: 9.5, width: 7, height: 5, rx: 1.5}],
  ['path', {d: 'M8.5 11C5 11 7 5 2 5M8.5 13C5 13 7 19 2 19M15.5 11C19 11 17 5 22 5M15.5 13C19 13 17 19 22 19'}],
];
const COMMON: Partial<Record<LayoutType, IconNode>> = {
  auto: Sparkles, mindmap: MIND_MAP, tree: Network, radial: Orbit, layered: Workflow, force: Waypoints, circle: CircleDashed,
  concentric: Target, grid: LayoutGrid,
};
const OTHER: Partial<Record<LayoutType, IconNode>> = {force3: Box, subspace3: Box, preset: Move, geo: Globe};
const DIRECTIONS = [['down', 'TB', ArrowDown], ['right', 'LR', ArrowRight], ['up', 'BT', ArrowUp], ['left', 'RL', ArrowLeft]] as const;

/** The element's options, by the layout that they were for: any other would refuse them. */
const shelved = perView(() => new Map<string, Record<string, unknown>>());

/** The choice in force: the element's, else the document's. */
function currentChoice({settings: {layout, layoutOptions}, graph}: MapView): LayoutChoice {
  const choice = layout === 'auto' ? {type: 'auto', ...graph.store.map.layout} : {type: layout};
  return {...choice, ...layoutOptions, type: builtInType(choice.type) ?? choice.type};
}

/** The choice is the user's: it is kept in the document where they may edit that, and the page leaves the layout open. */
function choose(view: MapView, type: string, direction?: string): void {
  const {graph, host, settings: {editable, layout, layoutOptions}} = view;
  const turn = direction === undefined ? {} : {direction};
  const before = currentChoice(view).type;
  const inDocument = editable && (layout === 'auto' || type === 'auto');
  if (inDocument) {
    const own = graph.store.map.layout;
    const same = own && builtInType(own.type) === type;
    if (!graph.batch(() => graph.updateMap({layout: type === 'auto' ? null : {...(same && own), type, ...turn}}), {origin: 'user'})) return;
  }
  if (!inDocument || type === 'auto') host.layout = type;
  shelved(view).set(before, layoutOptions);
  const kept = type === view.scene?.layout ? layoutOptions : (shelved(view).get(type) ?? {});
  const options = {...kept, ...((!inDocument || 'direction' in kept) && turn)};
  if (!equalJson(options, layoutOptions)) host.layoutOptions = options;
  host.fitView();
}

export function layoutPage(view: MapView): Page {
  const text = words(view.host);
  const item = (type: LayoutType): Item => ({
    label: text[`layout${capitalize(type)}`], icon: COMMON[type] ?? OTHER[type] ?? Waypoints, checked: currentChoice(view).type === type,
    run: () => choose(view, type),
  });
  const others = (): Page => ({title: text.moreLayouts, sections: () => [LAYOUT_TYPES.filter((type) => !COMMON[type]).map(item)]});
  const afresh = (): void => {
    relayout(view, 'user');
    view.host.fitView();
  };
  return {
    title: text.layout,
    sections() {
      const type = view.scene?.layout;
      const {direction = 'down'} = currentChoice(view);
      return [
        [...(Object.keys(COMMON) as LayoutType[]).map(item), {label: text.moreLayouts, icon: Ellipsis, page: others}],
        (type === 'tree' || type === 'layered') && {
          label: text.layoutDirection, columns: 4,
          items: DIRECTIONS.map(([name, alias, icon]) =>
            ({label: text[`flow${capitalize(name)}`], icon, checked: direction === name || direction === alias, run: () => choose(view, type, name)})),
        },
        [{label: text.arrangeAfresh, icon: RefreshCw, run: afresh}],
      ];
    },
  };
}
