import {describeValue} from '../graph/error.js';
import {isObject} from '../graph/json.js';
import {ZOOM_LIMITS} from '../scene/camera.js';
import {QUICK_SPRING, type SpringOptions} from '../scene/spring.js';
import {CONTROLS, type Settings} from '../view/host.js';

export type RawSettings = Partial<Record<Exclude<keyof Settings, 'spring'> | 'animation' | 'theme' | 'disabled', unknown>>;

/** JSON text as its value; any other text as it is, for `readSettings` to judge. */
export function parseLoosely(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** A plain copy, so that a framework's proxy can cross to a worker and a later change to it can be seen. Functions and class instances stay. */
function unwrap(value: unknown, depth = 0): unknown {
  if (depth > 8) return value;
  if (Array.isArray(value)) return value.map((item) => unwrap(item, depth + 1));
  const plain = isObject(value) && Object.getPrototypeOf(value) === Object.prototype && typeof value.apply !== 'function';
  return plain ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unwrap(item, depth + 1)])) : value;
}

/** Checks the element's properties. One that is wrong is reported, and its default is used. */
export function readSettings(raw: RawSettings, problems: string[] = []): Settings {
  function read<T>(key: keyof RawSettings, fallback: T, expected: string, convert: (value: unknown) => T | undefined): T {
    const value = raw[key];
    if (value == null || value === '') return fallback;
    const result = convert(value);
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (result === undefined) problems.push(`${name} must be ${expected}, not ${describeValue(value)}.`);
    return result ?? fallback;
  }
  const choice = <T extends string>(key: keyof RawSettings, ...choices: T[]): T =>
    read(key, choices[0], `one of ${choices.join(', ')}`, (value) => choices.find((known) => known === value));
  const number = (key: keyof RawSettings, fallback: number, expected: string, valid: (value: number) => boolean): number =>
    read(key, fallback, expected, (value) => (valid(Number(value)) ? Number(value) : undefined));
  const positive = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0;
  const flag = (key: keyof RawSettings): boolean => raw[key] === '' || Boolean(raw[key]);

  const spring = read<SpringOptions | 'none'>('animation', QUICK_SPRING, '"none", or JSON with a positive stiffness and damping', (value) => {
    const given = parseLoosely(value);
    if (!isObject(given)) return given === 'none' ? given : undefined;
    const {stiffness = QUICK_SPRING.stiffness, damping = 2 * Math.sqrt(stiffness as number)} = given;
    return positive(stiffness) && positive(damping) ? ({stiffness, damping} as SpringOptions) : undefined;
  });
  const controls = read('controls', raw.controls === '' ? CONTROLS : [], `empty, or some of ${CONTROLS.join(' ')}`, (value) => {
    const names = typeof value === 'boolean' ? (value ? CONTROLS : []) : String(value).trim().split(/[\s,]+/);
    return names.every((name) => CONTROLS.includes(name)) ? names : undefined;
  });
  choice('theme', 'auto', 'light', 'dark');
  const maxZoom = number('maxZoom', ZOOM_LIMITS.max, 'a positive number', positive);
  return {
    layout: read('layout', 'auto', "a layout's name", (value) => (typeof value === 'string' ? value : undefined)),
    layoutOptions: read('layoutOptions', {}, 'a JSON object', (value) => [unwrap(parseLoosely(value))].find(isObject)),
    editable: flag('editable') && !raw.disabled,
    persist: raw.persist == null || raw.persist === '' ? undefined : String(raw.persist),
    controls: new Set(controls),
    wheel: choice('wheel', 'auto', 'zoom', 'pan'),
    minZoom: Math.min(maxZoom, number('minZoom', ZOOM_LIMITS.min, 'a positive number', positive)),
    maxZoom,
    panSpeed: number('panSpeed', 1, 'a finite number', Number.isFinite),
    fit: choice('fit', 'auto', 'always', 'none'),
    fitPadding: number('fitPadding', 24, 'a number of 0 or more', (value) => value === 0 || positive(value)),
    expandDepth: raw.expandDepth === 'all' ? Infinity : number('expandDepth', Infinity, 'a number of levels', (value) => value >= 0),
    spring: spring === 'none' ? undefined : spring,
    paused: flag('paused'),
    debug: flag('debug'),
    forces: raw.forces as Settings['forces'],
  };
}
