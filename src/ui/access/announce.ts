import {Subscription} from 'rxjs';
import type {Change, EdgeData, NodeData} from '../../graph/types.js';
import {labelOf} from '../../scene/content.js';
import type {MapView} from '../../view/view.js';
import {fill, plainWords, type PlainWords} from '../../view/plain-words.js';
import {focusOf} from '../keyboard/focus.js';
import {uiRequests} from '../requests.js';
import {nameOf} from './tree.js';

const edgeName = (view: MapView, {from, to, label}: EdgeData, said: PlainWords): string =>
  fill(said.saidEdge, {from: nameOf(view, from, said), to: nameOf(view, to, said)}) + (label ? ` (${label})` : '');

/** One sentence for a transaction, about the weightiest kind of change in it. */
function describe(view: MapView, changes: readonly Change[], said: PlainWords): string | undefined {
  const {graph} = view;
  const rank = ({type, target}: Change): number =>
    (target === 'node' ? 0 : target === 'edge' ? 1 : 9) + (type === 'update' ? 4 : type === 'move' ? 2 : 0);
  const main = changes.reduce((best, change) => (rank(change) <= rank(best) ? change : best));
  if (rank(main) >= 9) return undefined;
  const count = new Set(changes.filter((change) => rank(change) === rank(main)).map((change) => change.id)).size;
  const record = 'record' in main ? main.record : graph.store.find(main.target, main.id);
  if (!record) return undefined;
  const isEdge = main.target === 'edge';
  const name = count > 1 ? fill(isEdge ? said.saidEdges : said.saidNodes, {count})
    : isEdge ? edgeName(view, record as EdgeData, said) : labelOf(record as NodeData).trim() || said.saidBlank;
  if (main.type === 'move' && !isEdge) {
    const {parent, index} = main.after;
    return fill(said.saidMoved, {name, place: index + 1, parent: parent === undefined ? said.map : nameOf(view, parent, said)});
  }
  if (!('after' in main)) return fill(main.type === 'add' ? said.saidAdded : said.saidRemoved, {name});
  const {after} = main;
  if ('collapsed' in after) return fill(after.collapsed ? said.saidFolded : said.saidUnfolded, {name});
  return fill('label' in after ? said.saidRenamed : said.saidChanged, {name});
}

/** Tells a screen reader of the user's edits, and of selections that the tree can't show. */
export function announce(view: MapView): Subscription {
  const {graph, selection, host} = view;
  const focus = focusOf(view);
  const live = Object.assign(document.createElement('div'), {className: 'live', ariaLive: 'polite'});
  let fresh = true;
  const say = (text: string | undefined): void => {
    if (!text) return;
    // All that one command does is said together. A new element is heard even when its text is the same.
    if (fresh) live.replaceChildren();
    live.append(Object.assign(document.createElement('p'), {textContent: text}));
    fresh = false;
    queueMicrotask(() => (fresh = true));
  };
  focus.element.append(live);
  const subscription = new Subscription(() => live.remove());
  subscription.add(uiRequests(view).subscribe((request) => request.type === 'announce' && say(request.text)));
  subscription.add(graph.subscribe((transaction) => {
    const {origin, replaced} = transaction;
    if ((origin === 'user' || origin === 'history') && !replaced) say(describe(view, transaction.changes, plainWords(host)));
  }));
  subscription.add(selection.changes.subscribe(() => {
    const {nodes, edges} = selection;
    if (!focus.active || nodes.size === 1 || !(nodes.size + edges.size)) return;
    const said = plainWords(host);
    const name = nodes.size ? fill(said.saidNodes, {count: nodes.size})
      : edges.size > 1 ? fill(said.saidEdges, {count: edges.size}) : edgeName(view, graph.edge([...edges][0])!, said);
    say(fill(said.saidSelected, {name}));
  }));
  return subscription;
}
