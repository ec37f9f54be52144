import type {NormalData} from '../../graph/types.js';
import {lookup} from './fields.js';

/** The layouts' words for the directions of DOT and Mermaid. */
export const DIRECTIONS = lookup({down: 'TB TD V', up: 'BT ^', right: 'LR >', left: 'RL <'});

/** A map's direction as DOT and Mermaid spell it. Without one, a tree runs to the right and a graph downwards. */
export function rankDirection({layout, nodes}: NormalData): string {
  const given = String(layout?.direction);
  const found = [...DIRECTIONS].find(([, word]) => word === (DIRECTIONS.get(given) ?? given));
  if (found) return found[0];
  return layout?.type !== 'tree' && layout?.type !== 'layered' && nodes.some(({parent}) => parent !== undefined) ? 'LR' : 'TB';
}
