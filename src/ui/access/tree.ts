import {fromEvent, merge, type Subscription} from 'rxjs';
import {labelOf} from '../../scene/content.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {fill, plainWords, type PlainWords} from '../../view/plain-words.js';
import {focusOf} from '../keyboard/focus.js';

/** A map of up to this many nodes is listed whole. */
const WHOLE = 100;
/** Of a larger one: this many ancestors, children, and siblings on each side. */
const NEAR = 20;
const MAX_LINKS = 8;

export function nameOf({graph}: MapView, id: string, said: PlainWords): string {
  const record = graph.node(id) ?? graph.group(id);
  return (record && labelOf(record).trim()) || said.saidBlank;
}

function linksOf(view: MapView, id: string, said: PlainWords): string[] {
  const {store} = view.graph;
  const edges = store.edgesAt(id);
  const phrases: string[] = [];
  for (const edgeId of edges) {
    if (phrases.length === MAX_LINKS) return [...phrases, fill(said.saidMore, {count: edges.size - MAX_LINKS})];
    const {from, to, label, directed = store.map.directed ?? true} = store.edges.get(edgeId)!;
    const phrase = !directed ? said.saidLinkWith : from === id ? said.saidLinkTo : said.saidLinkFrom;
    phrases.push(fill(phrase, {name: nameOf(view, from === id ? to : from, said)}) + (label ? ` (${label})` : ''));
  }
  return phrases;
}

/** The indices of the nodes that are listed, in tree order. */
function nearby({count, graph: {parent}, structure: {store, slots, indexBySlot}}: Scene, cursor: number): number[] {
  if (count <= WHOLE) return [...slots.keys()];
  const around = (above: number, slot: number): number[] => {
    const row = store.childrenOf(above);
    const at = Math.max(0, row.indexOf(slot));
    return row.slice(Math.max(0, at - NEAR), at + NEAR + 1).map((other) => indexBySlot[other]).filter((index) => index >= 0);
  };
  const near = [...around(store.parents[slots[cursor]], slots[cursor]), ...around(slots[cursor], -1)];
  for (let i = parent[cursor], left = NEAR; i >= 0 && left--; i = parent[i]) near.push(i);
  return near.sort((a, b) => a - b);
}

function set(element: Element, attributes: Record<string, string | number | boolean | undefined>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === '') element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

/** Keeps an ARIA tree of the part of the map near the cursor. It is flat, with each item saying where it stands. */
export function mirror(view: MapView): Subscription {
  const focus = focusOf(view);
  const {tree} = focus;
  const {host, selection} = view;
  let items = new Map<string, HTMLElement>();
  let serial = 0;
  let listed: Scene | undefined;
  tree.id = 'tree';

  function list(scene: Scene, cursor: number, said: PlainWords): void {
    const {store, slots, nodes, folded, end} = scene.structure;
    const before = items;
    const levels = new Map<number, number>();
    items = new Map();
    for (const index of cursor < 0 ? [] : nearby(scene, cursor)) {
      const {id, note, tooltip, tags = []} = nodes[index];
      const item = before.get(id) ?? Object.assign(document.createElement('div'), {
        id: `item-${serial++}`, role: 'treeitem', onclick: () => selection.set([id]),
      });
      const above = scene.graph.parent[index];
      let level = (levels.get(above) ?? 0) + 1;
      if (level === 1) for (let i = above; i >= 0; i = scene.graph.parent[i]) level++;
      levels.set(index, level);
      const row = id === view.perspective.focus ? [slots[index]] : store.childrenOf(store.parents[slots[index]]);
      // The index of edges is built on first use, which a large map is spared until somebody goes there.
      const links = focus.active || scene.count <= WHOLE ? linksOf(view, id, said) : [];
      set(item, {
        'aria-level': level, 'aria-setsize': row.length, 'aria-posinset': row.indexOf(slots[index]) + 1,
        'aria-selected': selection.nodes.has(id), 'aria-expanded': folded.has(index) ? false : end[index] > index + 1 || undefined,
        'aria-description': [...links, ...tags, ...(tooltip ? [tooltip] : []), ...(note ? [note.slice(0, 300)] : [])].join(', '),
      });
      const name = nameOf(view, id, said);
      if (item.textContent !== name) item.textContent = name;
      items.set(id, item);
    }
    for (const [id, item] of before) if (!items.has(id)) item.remove();
    // Items that stay aren't moved, or a screen reader would lose its place.
    let next = tree.firstChild;
    for (const item of items.values()) {
      if (item === next) next = item.nextSibling;
      else tree.insertBefore(item, next);
    }
  }

  function update(): void {
    const {scene} = view;
    const {cursor, editor} = focus;
    const said = plainWords(host);
    if (scene) list((listed = scene), cursor, said);
    const shared = {
      'aria-label': host.getAttribute('aria-label') ?? said.map,
      'aria-description': view.settings.editable ? said.saidHelpEditing : said.saidHelp,
      'aria-activedescendant': cursor < 0 ? undefined : items.get(scene!.idOf(cursor))?.id,
    };
    set(tree, {...shared, role: items.size ? 'tree' : 'group', 'aria-multiselectable': items.size ? true : undefined});
    if (!editor) return;
    set(editor.field, editor.typing()
      ? {'aria-label': said.editLabelField, 'aria-description': undefined, 'aria-activedescendant': undefined, 'aria-controls': undefined}
      : {...shared, 'aria-controls': tree.id});
  }

  update();
  const subscription = merge(selection.changes, view.settingsChanges, focus.typingChanges, fromEvent(focus.element, 'focusin'))
    .subscribe(update);
  subscription.add(view.pipeline.changes.subscribe(() => view.scene !== listed && update()));
  subscription.add(() => tree.replaceChildren());
  return subscription;
}
