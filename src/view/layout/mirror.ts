import type {Flow, IndexedGraph, LayoutDefinition, Placement, Previous, Steps} from '../../layout/types.js';

/** The layouts that have a reading order. The others have no left or right, or coordinates that mean something. */
const ORDERED = ['mindmap', 'tree', 'radial', 'layered', 'grid', 'circle', 'concentric'];
const OPPOSITE: Partial<Record<Flow, Flow>> = {left: 'right', right: 'left'};

export const readsInOrder = (type: string): boolean => ORDERED.includes(type);

const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);

const mirrorPoints = <T extends Previous>(points: T): T => ({...points, x: negated(points.x), side: points.side?.map((side) => -side)});

/**
 * A right-to-left map is laid out in a mirror, and the result mirrored back. What the data says of `x` and `side` is
 * mirrored twice, and so stays as it is.
 */
export const mirrorGraph = (graph: IndexedGraph): IndexedGraph =>
  ({...mirrorPoints(graph), previous: graph.previous && mirrorPoints(graph.previous)});

export function mirrorPlacement(placement: Placement): Placement {
  const {flow, routes, labelX} = placement;
  return {
    ...mirrorPoints(placement),
    flow: flow && (OPPOSITE[flow] ?? flow),
    routes: routes && {...routes, points: routes.points.map((value, k) => (k % 2 ? value : 0 - value))},
    labelX: labelX && negated(labelX),
  };
}

export function* runMirrored<Options>(layout: LayoutDefinition<Options>, graph: IndexedGraph, options: Options, mirrored = false): Steps<Placement> {
  return mirrored ? mirrorPlacement(yield* layout.run(mirrorGraph(graph), options)) : yield* layout.run(graph, options);
}
