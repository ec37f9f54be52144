import {describeValue} from '../graph/error.js';
import {copyRecord} from '../graph/records.js';
import type {NormalData} from '../graph/types.js';
import {LayoutError} from './options.js';
import type {CustomLayout, CustomResult, CustomSteps} from './registry.js';
import type {Placement, Routes, Steps} from './types.js';

const isPoint = (point: {x: number; y: number; z?: number} | undefined): boolean =>
  Number.isFinite(point?.x) && Number.isFinite(point?.y) && Number.isFinite(point?.z ?? 0);

function positionsOf(name: string, {nodes}: NormalData, placed: CustomResult['nodes']): Placement {
  const byId = new Map(placed.map((node) => [String(node?.id), node]));
  const axis = (): Float64Array => new Float64Array(nodes.length);
  const placement: Placement = {x: axis(), y: axis(), ...(placed.some((node) => node?.z != null) && {z: axis()})};
  nodes.forEach(({id, pinned, x, y, z}, i) => {
    const point = pinned && x !== undefined && y !== undefined ? {x, y, z} : byId.get(id);
    if (!point || !isPoint(point)) throw new LayoutError(`The layout "${name}" gave the node "${id}" no finite x and y.`);
    placement.x[i] = point.x;
    placement.y[i] = point.y;
    if (placement.z) placement.z[i] = point.z ?? 0;
  });
  return placement;
}

/** Edges are matched by id, or by their place where they have none. */
function routesOf(name: string, {nodes, edges}: NormalData, routed: NonNullable<CustomResult['edges']>): Routes {
  const byId = new Map(routed.map((edge, k) => [edge?.id ?? edges[k]?.id, edge?.points]));
  const offset = new Int32Array(edges.length + nodes.length + 1);
  const points: number[] = [];
  edges.forEach(({id}, k) => {
    const route = byId.get(id) ?? [];
    if (!Array.isArray(route) || !route.every(isPoint)) {
      throw new LayoutError(`The layout "${name}" gave the edge "${id}" points that aren't finite {x, y}.`);
    }
    if (route.length > 1) for (const {x, y} of route) points.push(x, y);
    offset[k + 1] = points.length;
  });
  return {offset: offset.fill(points.length, edges.length), points: Float64Array.from(points)};
}

/**
 * Runs a registered layout on a copy of `data` that has these sizes, and checks what it returns. Nodes and links
 * are numbered as in `data`.
 */
export function* runCustom(
  name: string, run: CustomLayout, data: NormalData, sizes: {width: Float64Array; height: Float64Array}, options: Record<string, unknown>,
): Steps<Placement> {
  const nodes = data.nodes.map((node, i) => ({...copyRecord(node), width: sizes.width[i], height: sizes.height[i]}));
  let result = run({...data, nodes, edges: data.edges.map(copyRecord), ...(data.groups && {groups: data.groups.map(copyRecord)})}, options);
  if (typeof (result as CustomSteps | undefined)?.next === 'function' && Symbol.iterator in result) {
    const steps = result;
    let step = steps.next();
    try {
      for (; !step.done; step = steps.next()) {
        const {progress = 0, nodes: shown} = step.value ?? {};
        const current = Array.isArray(shown) ? () => positionsOf(name, data, shown) : undefined;
        yield {progress: Math.max(0, Math.min(1, progress)) || 0, current};
      }
    } finally {
      if (!step.done) steps.return(undefined as never);
    }
    result = step.value;
  }
  const {nodes: placed, edges} = (result ?? {}) as CustomResult;
  if (!Array.isArray(placed)) {
    const expected = '{nodes: [{id, x, y}]}, or a generator that does';
    throw new LayoutError(`The layout "${name}" must return ${expected}, not ${describeValue(result)}.`);
  }
  return {...positionsOf(name, data, placed), ...(Array.isArray(edges) && edges.length > 0 && {routes: routesOf(name, data, edges)})};
}
