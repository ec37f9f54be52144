import {newId} from '../../graph/graph.js';
import {normalize} from '../../graph/normalize.js';
import {Store} from '../../graph/store.js';
import type {EdgeRecord, NodeData, NormalData} from '../../graph/types.js';
import {keepsPositions} from '../../view/layout/choice.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {CLIP_TYPE, remembered, type Clip} from './copy.js';
import {edit, ready, show, topsOf, unfold} from './edit.js';

/** A copy lands this far from its original, in map units. */
const OFFSET = 32;
/** A table is taken for a graph only when its first line says so: notes have commas and tabs too. */
const TABLE_HEAD = /^[^\n]*\b(source|from|parent|id)"?\s*([,;\t]|\r?\n)/i;

/** `outer` is there for what was copied from a map. */
function insert(view: MapView, data: NormalData, wanted: readonly string[], outer?: EdgeRecord[]): void {
  if (!data.nodes.length || !ready(view)) return;
  const {graph, scene, perspective} = view;
  const inTree = scene?.appearance.look === 'tree';
  // Among nodes that form no tree, a copy stands beside its original.
  const loose = (id: string): boolean => Boolean(outer) && !inTree && graph.node(id)!.parent === undefined && !graph.children(id).length;
  const parents = wanted.filter((id) => graph.node(id) && !loose(id));
  const tops: string[] = [];

  const insertUnder = (parent: string | undefined): void => {
    // What was cut keeps its ids, and so gets its edges to the rest of the map back.
    const moved = outer && data.nodes.every((node) => !graph.node(node.id));
    const ids = new Map(data.nodes.map(({id}) => [id, moved ? id : newId()]));
    const keepsPlaces = !graph.nodeCount || (outer && scene && !inTree && keepsPositions(scene.layout));
    const shift = moved || !graph.nodeCount ? 0 : OFFSET;
    const placeOf = ({x, y}: NodeData): Partial<NodeData> => (keepsPlaces && x !== undefined && y !== undefined
      ? {x: x + shift, y: y + shift} : {x: undefined, y: undefined, z: undefined, pinned: undefined});
    const groups = (data.groups ?? []).filter(({id}) => !graph.group(id));
    for (const group of groups) graph.addGroup(group);
    unfold(view, parent);
    // Parents first, whatever the order of the list.
    const order = Store.of(data);
    for (const node of order.preorder().map((slot) => order.nodes[slot]!)) {
      const id = ids.get(node.id)!;
      const top = node.parent === undefined;
      graph.addNode({
        ...node, ...placeOf(node), id, parent: top ? parent : ids.get(node.parent!), label: moved ? node.label : (node.label ?? node.id),
        side: top ? undefined : node.side,
      });
      if (top) tops.push(id);
    }
    const directed = (data.directed ?? true) === (graph.store.map.directed ?? true) ? undefined : (data.directed ?? true);
    for (const edge of moved ? data.edges.concat(outer) : data.edges) {
      const [from, to] = [edge.from, edge.to].map((end) => ids.get(end) ?? end);
      if (![from, to].every((end) => graph.node(end) ?? graph.group(end))) continue;
      graph.addEdge({directed, ...edge, from, to, id: moved && !graph.edge(edge.id) ? edge.id : undefined});
    }
  };
  if (edit(view, () => (parents.length ? parents : [perspective.focus]).forEach(insertUnder), {anchor: parents[0]})) show(view, tops);
}

/** Any text can be pasted: what no reader takes is a list of lines. */
async function readText(view: MapView, text: string): Promise<NormalData> {
  const {read} = await import('../../formats/index.js');
  const found = await read(text).catch(() => undefined);
  if (!found?.data.nodes.length || (found.format === 'csv' && !TABLE_HEAD.test(text))) return (await read(text, {format: 'text'})).data;
  if (found.warnings.length) view.status.warn(found.warnings, 'paste');
  return found.data;
}

const sameText = (a: string, b: string): boolean => a.replaceAll('\r', '').trim() === b.replaceAll('\r', '').trim();

function readOwn(json: string): {data: NormalData; outer: EdgeRecord[]} | undefined {
  try {
    const {outer, ...saved} = JSON.parse(json);
    return {data: normalize(saved), outer: Array.isArray(outer) ? outer : []};
  } catch {
    // From a newer version, or damaged: the plain text still serves.
    return undefined;
  }
}

async function readSystem(view: MapView): Promise<Clip> {
  try {
    return {text: await navigator.clipboard.readText(), json: ''};
  } catch (cause) {
    if (remembered.clip) return remembered.clip;
    throw new Error(words(view.host).clipboardBlocked, {cause});
  }
}

/** Puts the clipboard under each selected branch: from a clipboard event if there is one, else from the system's clipboard. */
export function paste(view: MapView, event?: ClipboardEvent): Promise<void> {
  if (!ready(view)) return Promise.resolve();
  const parents = topsOf(view, view.selection.nodes);
  const given = event?.clipboardData;
  event?.preventDefault();
  view.status.clear('paste');
  const run = async (): Promise<void> => {
    const {text, json} = given ? {text: given.getData('text/plain'), json: given.getData(CLIP_TYPE)} : await readSystem(view);
    const own = readOwn(json || (remembered.clip && sameText(text, remembered.clip.text) ? remembered.clip.json : ''));
    if (own) insert(view, own.data, parents, own.outer);
    else if (text.trim()) insert(view, await readText(view, text), parents);
  };
  const done = run().catch((error) => view.fail(error, 'paste'));
  void view.activity.track('paint', done);
  return done;
}
