import type {EdgeRecord, NormalData} from '../../graph/types.js';

/** Marks the edges that stand for parent links, which most graph formats lack. */
export const BRANCH = 'mindmap_branch';

/** Every line of a map as an edge: first the tree's, then the others. */
export const linksOf = ({nodes, edges}: NormalData): (Partial<EdgeRecord> & {from: string; to: string})[] => [
  ...nodes.flatMap(({id, parent}) => (parent === undefined ? [] : [{from: parent, to: id, [BRANCH]: true}])),
  ...edges,
];
