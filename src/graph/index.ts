export {shortestPath, type PathOptions} from './analysis/path.js';
export {
  classifyEdges, connectedComponents, hasCycles, stronglyConnectedComponents, topologicalOrder, wouldCreateCycle, type EdgeType,
} from './analysis/structure.js';
export {diff, invert} from './changes.js';
export {GraphError} from './error.js';
export {Graph, type TransactionOptions} from './graph.js';
export type {History} from './history.js';
export {normalize, serialize} from './normalize.js';
export type * from './types.js';
