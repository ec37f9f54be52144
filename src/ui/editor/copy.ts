import {write} from '../../formats/text.js';
import {FORMAT, FORMAT_VERSION} from '../../graph/normalize.js';
import type {EdgeRecord, GroupData, NormalData} from '../../graph/types.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {uiRequests} from '../requests.js';
import {topsOf} from './edit.js';

/** The lossless flavour: the saved form, and under `outer` the edges to nodes that weren't copied. */
export const CLIP_TYPE = 'application/x-mind-map+json';

export interface Clip {
  text: string;
  json: string;
}

/** The page's last copy, for where the system's clipboard takes only plain text, or can't be read. */
export const remembered: {clip?: Clip} = {};

function clipOf(view: MapView): Clip | undefined {
  const {graph, selection} = view;
  const nodes = topsOf(view, selection.nodes).flatMap((top) =>
    graph.branch(top).map((id) => (id === top ? {...graph.node(id)!, parent: undefined} : graph.node(id)!)));
  if (!nodes.length) return undefined;
  const ids = new Set(nodes.map((node) => node.id));
  const [edges, outer]: EdgeRecord[][] = [[], []];
  for (const id of graph.store.edgeOrder) {
    const edge = graph.edge(id)!;
    if (ids.has(edge.from) || ids.has(edge.to)) (ids.has(edge.from) && ids.has(edge.to) ? edges : outer).push(edge);
  }
  const groups = new Set<GroupData>();
  const declared = graph.store.groups;
  for (const node of nodes) for (let group = declared.get(node.group!); group; group = declared.get(group.parent!)) groups.add(group);
  const data: NormalData = {nodes, edges, groups: [...groups], directed: graph.store.map.directed};
  const clip = {text: write(data), json: JSON.stringify({format: FORMAT, version: FORMAT_VERSION, ...data, outer})};
  uiRequests(view).next({type: 'announce', text: fill(words(view.host).saidCopied, {count: nodes.length})});
  return clip;
}

/** Copies the selected branches: into a clipboard event if there is one, else to the system's clipboard. False when nothing was copied. */
export function copy(view: MapView, event?: ClipboardEvent): boolean {
  let clip: Clip | undefined;
  try {
    clip = clipOf(view);
  } catch (error) {
    view.fail(error, 'edit');
  }
  if (!clip) return false;
  remembered.clip = clip;
  const fillIn = (copying: ClipboardEvent): void => {
    copying.clipboardData?.setData('text/plain', clip.text);
    copying.clipboardData?.setData(CLIP_TYPE, clip.json);
    copying.preventDefault();
  };
  if (event) {
    fillIn(event);
  } else {
    // Only a clipboard event takes a type of our own in every browser.
    const page = view.host.ownerDocument;
    page.addEventListener('copy', fillIn, true);
    const done = page.execCommand('copy');
    page.removeEventListener('copy', fillIn, true);
    if (!done) navigator.clipboard?.writeText(clip.text).catch(() => undefined);
  }
  return true;
}
