import {describeValue, messageOf} from '../../graph/error.js';
import type {Path, Point} from '../geometry.js';
import type {Scene} from '../scene.js';
import {ARROWS, type Arrow} from './arrows.js';
import {loop, straight} from './curves.js';
import {fansOf, isLoop, SIDES, type End} from './ends.js';
import {readArrow, readPathData} from './path-data.js';
import {direction, pathThrough, pointOf} from './paths.js';
import {BUILT_IN_CURVES, curveRegistry, type CurveEnd} from './registry.js';
import type {CustomShapes} from './wiring.js';

function toPath(result: string | readonly Point[]): Path {
  if (typeof result === 'string') {
    const [first, ...more] = readPathData(result);
    if (more.length) throw new Error('its path must be one unbroken line');
    return first;
  }
  const valid = Array.isArray(result) && result.length > 1 &&
    result.every((point) => Number.isFinite(point?.x) && Number.isFinite(point.y));
  if (!valid) throw new Error(`it must return SVG path data or two or more points {x, y}, not ${describeValue(result)}`);
  return pathThrough(result);
}

function curveEnd({outline, normal}: End, point: Point): CurveEnd {
  const {x, y, width, height} = outline;
  const [across, down] = [(point.x - x) / width, (point.y - y) / height];
  const side = Math.abs(across) >= Math.abs(down) ? {x: Math.sign(across) || 1, y: 0} : {x: 0, y: Math.sign(down)};
  const flat = outline.shape === 'rounded' || outline.shape === 'rect' || outline.shape === 'underline' || outline.shape === 'pill';
  return {...point, normal: {...(normal ?? (flat ? side : direction(outline, point)))}, box: {x, y, width, height}};
}

/** The curves and arrowheads of the page's own. `report` hears of each faulty one once. */
export class AuthoredShapes implements CustomShapes {
  readonly #arrows = new Map<string, Arrow | undefined>();
  readonly #faulty = new Set<string>();
  readonly #report: (error: Error) => void;

  constructor(report: (error: Error) => void) {
    this.#report = report;
  }

  curve(scene: Scene, edge: number, a: End, b: End): Path | undefined {
    const {id, curve: name, data} = scene.structure.edges[edge];
    if (!name || BUILT_IN_CURVES.includes(name)) return undefined;
    const curve = curveRegistry().curves.get(name);
    if (!curve) {
      const known = [...BUILT_IN_CURVES, ...curveRegistry().curves.keys()].join(', ');
      return this.#fault(name,
        `The edge "${id}" has the unknown curve "${name}". There are: ${known}. Add your own with registerEdgeCurve.`);
    }
    const {rank, fans} = fansOf(scene);
    const chord = isLoop(scene, edge) && !(a.normal && b.normal)
      ? loop(a, a.normal ?? SIDES.get('top')!, rank[edge], false)
      : straight(a, b);
    try {
      return toPath(curve(curveEnd(a, pointOf(chord, 0)), curveEnd(b, pointOf(chord, -1)),
        {id, index: rank[edge], count: fans.get(edge)?.size ?? 1, data}));
    } catch (cause) {
      return this.#fault(name, `The curve "${name}" failed on the edge "${id}": ${messageOf(cause)}`, cause);
    }
  }

  arrow(data: string): Arrow | undefined {
    if (this.#arrows.has(data)) return this.#arrows.get(data);
    this.#arrows.set(data, undefined);
    try {
      this.#arrows.set(data, readArrow(data));
    } catch (cause) {
      const known = [...ARROWS.keys()].join(', ');
      const message = `The arrow ${describeValue(data)} is neither one of ${known} nor SVG path data: ${messageOf(cause)}.`;
      this.#report(new Error(message, {cause}));
    }
    return this.#arrows.get(data);
  }

  #fault(name: string, message: string, cause?: unknown): undefined {
    if (this.#faulty.has(name)) return;
    this.#faulty.add(name);
    this.#report(new Error(message, {cause}));
  }
}
