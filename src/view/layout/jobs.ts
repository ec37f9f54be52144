import {defer, map, type Observable} from 'rxjs';
import type {Size} from '../../graph/estimate.js';
import {runCustom} from '../../layout/custom.js';
import {registeredLayout} from '../../layout/registry.js';
import {builtInLayout} from '../../layout/table.js';
import type {IndexedGraph, LayoutSource, Placement, Steps} from '../../layout/types.js';
import type {Scene} from '../../scene/scene.js';
import {layOut} from '../../workers/layout-client.js';
import {runOnce} from '../../workers/layout-run.js';
import type {LayoutCommand, LayoutUpdate, Pace} from '../../workers/messages.js';
import type {LayoutChoice} from './choice.js';
import {mirrorGraph, mirrorPlacement} from './mirror.js';

export interface LayoutRequest extends LayoutChoice {
  scene: Scene;
  source: LayoutSource;
  size: Size;
  /** Asked for again when a lost worker's run starts over. */
  graph(): IndexedGraph;
  pace(): Pace;
  commands: Observable<LayoutCommand>;
}

/** Undefined unless a layout is registered under this name. */
export function customSteps(type: string, scene: Scene, graph: () => IndexedGraph, options: Parameters<typeof runCustom>[4]): Steps<Placement> | undefined {
  const custom = registeredLayout(type);
  if (!custom) return undefined;
  const {nodes, edges, store} = scene.structure;
  const data = {nodes, edges, ...(store.groups.size > 0 && {groups: [...store.groups.values()]}), ...store.map};
  return runCustom(type, custom, data, graph(), options);
}

/** Runs any layout but `mindmap`. This module, and with it those layouts, is loaded on first use. */
export function runRequest({type, options, mirrored, scene, source, size, graph, pace, commands}: LayoutRequest): Observable<LayoutUpdate> {
  return defer(() => {
    const custom = customSteps(type, scene, graph, {...size, ...options});
    if (custom) return runOnce(custom);
    const resolved = builtInLayout(type).resolve(options, source);
    const updates = layOut(() => ({type, graph: mirrored ? mirrorGraph(graph()) : graph(), options: resolved, pace: pace()}), commands);
    return mirrored ? updates.pipe(map((update) => ({...update, placement: update.placement && mirrorPlacement(update.placement)}))) : updates;
  });
}
