import {html, nothing, type TemplateResult} from 'lit';
import {ChevronRight, House} from 'lucide';
import {labelOf} from '../../scene/content.js';
import {fitView} from '../../view/commands.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {icon} from '../icons.js';

/** Shows one branch alone; without an id, the whole map again. */
export function focusBranch(view: MapView, id?: string): void {
  const {perspective, selection, graph: {store}} = view;
  perspective.focus = id;
  if (id !== undefined) {
    const top = store.slotOf(id);
    const inside = new Set(store.preorder(top));
    // What can't be seen must not be what the next key deletes.
    selection.set([...selection.nodes].filter((selected) => inside.has(store.slotOf(selected))));
    if (inside.size > 1 && perspective.isCollapsed(id)) {
      perspective.folds.set(id, false);
      view.emit('mm-toggle', {id, collapsed: false});
    }
  }
  perspective.changed();
  fitView(view);
}

/** The way from the whole map down to the branch in focus, of which the last `most` steps are named. */
export function breadcrumb(view: MapView, most: number): TemplateResult | typeof nothing {
  const {store} = view.graph;
  const text = words(view.host);
  const steps: {id: string; label: string; short?: string}[] = [];
  for (let slot = store.slotOf(view.perspective.focus); slot >= 0 && steps.length <= most; slot = store.parents[slot]) {
    const node = store.nodes[slot]!;
    steps.unshift({id: node.id, label: labelOf(node).slice(0, 200).trim() || text.untitledNode, ...(steps.length === most && {short: '…'})});
  }
  if (!steps.length) return nothing;
  const go = (id?: string) => (): void => {
    view.focus();
    focusBranch(view, id);
  };
  return html`<nav part="breadcrumb" class="panel bar crumbs mirrored" aria-label=${text.breadcrumb}>
    <button type="button" part="button" class="tool" aria-label=${text.wholeMap} title=${text.wholeMap} @click=${go()}>${icon(House)}</button>
    ${steps.map(({id, label, short}, index) => html`${icon(ChevronRight, 12)}<button type="button" part="button" class="tool text" title=${label}
      aria-label=${short ? label : nothing} aria-current=${index === steps.length - 1 ? 'location' : nothing} @click=${go(id)}>
      <span dir="auto">${short ?? label}</span></button>`)}
  </nav>`;
}
