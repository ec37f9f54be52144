import type {EdgeRecord, NormalData} from '../../graph/types.js';
import {each, type Work} from './work.js';

/** Marks the edges that stand for parent links, which most graph formats lack. */
export const BRANCH = 'mindmap_branch';

type Link = Partial<EdgeRecord> & {from: string; to: string; [BRANCH]?: true};

/** Visits every line of a map as an edge, with its number: first the tree's, then the others. */
export function* eachLink({nodes, edges}: NormalData, visit: (link: Link, index: number) => void): Work {
  let count = 0;
  yield* each(nodes, ({id, parent}) => parent !== undefined && visit({from: parent, to: id, [BRANCH]: true}, count++));
  yield* each(edges, (edge) => visit(edge, count++));
}
