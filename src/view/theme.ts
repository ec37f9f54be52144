import {css, unsafeCSS} from '@lit/reactive-element';
import {UNSET} from './css-values.js';

/** Each `--mm-<name>` colour, in the light and the dark theme. */
export const THEME_COLORS = {
  background: ['#fcfcfd', '#14161c'],
  surface: ['#ffffff', '#21242d'],
  border: ['#dfe2e8', '#373c49'],
  text: ['#1d2330', '#e9ecf2'],
  muted: ['#5d6779', '#a0a8b8'],
  accent: ['#2563eb', '#7aa7ff'],
  match: ['#e59a00', '#ffcf5c'],
  danger: ['#c62839', '#ff8b94'],
  root: ['#232a3b', '#eef1f7'],
  edge: ['#7d8799', '#7f899c'],
  'branch-1': ['#2f6bdc', '#6ea2ff'],
  'branch-2': ['#d0365c', '#ff839f'],
  'branch-3': ['#12825a', '#4fcb97'],
  'branch-4': ['#c4520a', '#ffa262'],
  'branch-5': ['#7b4be0', '#b397ff'],
  'branch-6': ['#087e96', '#4cc6dd'],
  'branch-7': ['#b535a6', '#ec8ce0'],
  'branch-8': ['#946c00', '#e6c251'],
  'branch-9': ['#567f12', '#a5d05f'],
  'branch-10': ['#96584a', '#d6a192'],
} as const;

// A page sets `--mm-text` on the map or anywhere above it; our own rules read `--_text`, which adds the default.
const variables = Object.entries(THEME_COLORS).map(([name, [light, dark]]) => `--_${name}: var(--mm-${name}, light-dark(${light}, ${dark}));`);
const unset = unsafeCSS(UNSET.color);

/** The map's frame, and the default look of all that is painted: any `::part` rule of the page beats these. */
export const themeStyles = css`
  :host {
    ${unsafeCSS(variables.join(''))}
    display: block;
    position: relative;
    box-sizing: border-box;
    height: 480px;
    min-width: min(280px, 100%);
    flex: 1 1 auto;
    color-scheme: light dark;
    background: var(--_background);
    color: var(--_text);
    font: 14px/1.35 var(--mm-font-family, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif);
    overflow: clip;
    isolation: isolate;
    -webkit-tap-highlight-color: transparent;
  }
  :host([hidden]) { display: none; }
  :host([theme='light']) { color-scheme: light; }
  :host([theme='dark']) { color-scheme: dark; }

  /* Gives the map a size of its own where its height or width comes out as auto. */
  .strut { height: 480px; width: 640px; max-width: 100%; max-height: 100%; }
  .stage, .overlay { position: absolute; inset: 0; overflow: clip; border-radius: inherit; }
  .stage { outline: none; user-select: none; -webkit-user-select: none; -webkit-touch-callout: none; touch-action: pan-x pan-y; cursor: grab; }
  .stage.captures { touch-action: none; }
  .stage > canvas { position: absolute; left: 0; top: 0; }
  .overlay { pointer-events: none; }
  :where(.overlay) > * { pointer-events: auto; }

  .probes { position: absolute; width: 0; height: 0; overflow: hidden; visibility: hidden; contain: strict; }
  .probes > * { position: absolute; forced-color-adjust: none; transition: all 1ms allow-discrete !important; }
  /* These change, and so fire a transition, with what has no transition of its own: the direction, and the face behind a font's name. */
  .probes > :dir(rtl) { order: 1; }
  .probes > [part] { text-indent: calc(100ch + 100ex); }
  :where(.probes > *) {
    color: ${unset}; background-color: ${unset}; border: 0 solid ${unset}; outline: 0 solid ${unset};
    stroke: ${unset}; stroke-width: ${unsafeCSS(UNSET.width)}; stroke-dasharray: ${unsafeCSS(UNSET.dash)}; stroke-linecap: round;
    text-align: center; max-width: 260px;
  }

  [part~='node'] { padding: 5px 12px; border-radius: 8px; }
  [part~='node'].tree { padding: 4px 10px; border-radius: 7px; text-align: start; }
  [part~='node'].tree[part~='depth-0'] {
    font-size: 1.43em; font-weight: 700; padding: 13px 24px; border-radius: 14px; text-align: center; max-width: 340px;
  }
  [part~='node'].tree[part~='depth-1'] { font-size: 1.08em; font-weight: 600; padding: 7px 15px; border-radius: 10px; text-align: center; }
  [part~='node'].tree[part~='depth-2'] { font-weight: 500; padding: 5px 11px; }
  [part~='node'].tree:where(.ellipse, .circle, .diamond, .hexagon) { border-width: 1px; }
  [part~='node'].diagram { padding: 7px 14px; border-width: 1px; font-weight: 500; }
  [part~='node'].network { padding: 3px 9px; border-width: 1px; border-radius: 13px; font-size: 0.93em; font-weight: 500; max-width: 200px; }
  [part~='node'][part~='hover'] { outline: 2px solid color-mix(in srgb, var(--_accent) 35%, transparent); outline-offset: 1px; }
  [part~='node'][part~='match'] { outline: 3px solid var(--_match); outline-offset: 1px; }
  [part~='node'][part~='selected'] { outline: 2px solid var(--_accent); outline-offset: 2px; }
  [part~='edge-label'] { font-size: 0.86em; padding: 1px 6px; border-radius: 5px; max-width: 180px; }
  [part~='edge'][part~='back'], [part~='branch'][part~='back'] { stroke-dasharray: 6 5; }
  [part~='edge'][part~='dashed'] { stroke-dasharray: 6 5; }
  [part~='edge'][part~='dotted'] { stroke-dasharray: 0.5 4; }
  [part~='edge'][part~='bold'] { stroke-width: 3; }
  [part~='edge'][part~='invisible']:not([part~='selected'], [part~='hover']) { opacity: 0; }
  [part~='group'] { font-size: 0.86em; font-weight: 600; text-align: start; padding: 0 11px; border-width: 1px; border-radius: 12px; }
  [part~='group'].tree { border-style: dashed; border-width: 1.25px; border-radius: 16px; }
  [part~='dimmed'] { opacity: 0.45; }
  [part~='dimmed'].network { opacity: 0.3; }

  .printout { display: none; }
  @media print {
    :host { break-inside: avoid; }
    .printout { display: block; position: absolute; inset: 0; z-index: 2147483647; width: 100%; height: 100%; object-fit: contain; print-color-adjust: exact; }
    :host > .printout ~ * { display: none; }
  }

  @media (forced-colors: active) {
    :host {
      --_background: Canvas; --_surface: Canvas; --_border: CanvasText; --_text: CanvasText; --_muted: CanvasText;
      --_accent: Highlight; --_match: Mark; --_root: CanvasText; --_edge: CanvasText;
    }
    [part~='node'] { background-color: Canvas; color: CanvasText; border: 1px solid CanvasText; }
    [part~='branch'], [part~='edge']:not([part~='selected']) { stroke: CanvasText; }
  }
`;
