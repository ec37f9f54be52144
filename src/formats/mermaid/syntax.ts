import type {Shape} from '../../graph/types.js';
import {lookup} from '../core/fields.js';
import type {Brackets} from './scanner.js';

export const FLOWCHART_BRACKETS: readonly Brackets[] = [
  ['(((', ')))', 'circle'], ['((', '))', 'circle'], ['([', '])', 'pill'], ['(-', '-)', 'ellipse'], ['(', ')', 'rounded'],
  ['[[', ']]', 'rect'], ['[(', ')]', 'rounded'], ['[/', '/]', 'rect'], ['[/', '\\]', 'rect'], ['[\\', '\\]', 'rect'],
  ['[\\', '/]', 'rect'],
  ['[', ']', 'rect'], ['{{', '}}', 'hexagon'], ['{', '}', 'diamond'], ['>', ']', 'rect'],
];

/** The shapes of `id@{shape: …}` that have a likeness here. */
export const NAMED_SHAPES = lookup<Shape>({
  rect: 'rect rectangle proc process subproc subroutine fr-rect', rounded: 'rounded event cyl cylinder database db',
  pill: 'stadium pill terminal', circle: 'circle circ dbl-circ double-circle stop fr-circ', diamond: 'diam diamond decision question',
  hexagon: 'hex hexagon prepare', dot: 'sm-circ small-circle start f-circ filled-circle junction',
});

/** Comments with which `write` sets the lines of a tree apart from other edges. */
export const BRANCHES = '%% Branches of the tree';
export const OTHER_LINKS = '%% Other links';
