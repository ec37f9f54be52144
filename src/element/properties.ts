import {ReactiveElement, type PropertyDeclarations} from 'lit';
import type {SpringOptions} from '../scene/spring.js';
import type {Words} from '../view/words.js';
import {parseLoosely} from './settings.js';

const json = {fromAttribute: parseLoosely};
/** Text that is no number is kept, so that the error can show it. */
const number = {fromAttribute: (text: string | null): unknown => (!text?.trim() ? undefined : Number.isNaN(Number(text)) ? text : Number(text))};

/** The attributes of `<mind-map>`. */
export class MapProperties extends ReactiveElement {
  static override properties: PropertyDeclarations = {
    layout: {useDefault: true},
    layoutOptions: {attribute: 'layout-options', converter: json},
    src: {},
    format: {},
    editable: {type: Boolean},
    controls: {},
    persist: {},
    theme: {reflect: true, useDefault: true},
    wheel: {useDefault: true},
    minZoom: {attribute: 'min-zoom', converter: number, useDefault: true},
    maxZoom: {attribute: 'max-zoom', converter: number, useDefault: true},
    panSpeed: {attribute: 'pan-speed', converter: number, useDefault: true},
    fit: {useDefault: true},
    fitPadding: {attribute: 'fit-padding', converter: number, useDefault: true},
    expandDepth: {attribute: 'expand-depth', converter: number},
    animation: {converter: json},
    paused: {type: Boolean},
    debug: {type: Boolean},
    name: {reflect: true},
    disabled: {type: Boolean, reflect: true},
    words: {attribute: 'words', converter: json},
  };

  /** The name of a built-in or registered layout. `auto` picks by size and structure. */
  declare layout: string;
  /** The layout's options. As an attribute, JSON. */
  declare layoutOptions: Record<string, unknown> | undefined;
  /** The URL of a file to load. */
  declare src: string | undefined;
  /** The format of `src`, where it can't be detected. */
  declare format: string | undefined;
  /** Users may change the graph. Without it they look, select, fold and drag, and none of that enters `data`. */
  declare editable: boolean;
  /** Empty for all controls, or some of `zoom edit layout file search minimap outline fullscreen`. */
  declare controls: string | boolean | undefined;
  /** The key under which the browser keeps the view, folds and positions; with `editable`, the graph too. */
  declare persist: string | undefined;
  /** `auto` follows the user's colour scheme. */
  declare theme: 'auto' | 'light' | 'dark';
  /** What the wheel does. With `auto`, a page that can scroll does so until the map has focus; then the wheel pans. */
  declare wheel: 'auto' | 'zoom' | 'pan';
  /** The smallest zoom. It yields when a fit needs less. */
  declare minZoom: number;
  /** The largest zoom. */
  declare maxZoom: number;
  /** How far the wheel pans, as a factor. */
  declare panSpeed: number;
  /** `auto` stays fitted until the user moves the view; `always` fits after every change; `none` starts at zoom 1 on the first root. */
  declare fit: 'auto' | 'always' | 'none';
  /** The pixels that a fit leaves around the map. */
  declare fitPadding: number;
  /** How many levels of the tree are shown at first, the roots being the first. Default: all. */
  declare expandDepth: number | undefined;
  /** `none`, or a spring. As an attribute, JSON. */
  declare animation: 'none' | Partial<SpringOptions> | undefined;
  /** Stops the simulation. */
  declare paused: boolean;
  /** Draws bounds and `stats`. */
  declare debug: boolean;
  /** The name under which a form submits `value`. */
  declare name: string | undefined;
  /** As for a form field: it can't be edited, and isn't submitted. */
  declare disabled: boolean;
  /** Replacements for the interface's wording. As an attribute, JSON. */
  declare words: Partial<Words> | undefined;

  constructor() {
    super();
    this.layout = 'auto';
    this.editable = false;
    this.theme = 'auto';
    this.wheel = 'auto';
    this.minZoom = 0.1;
    this.maxZoom = 5;
    this.panSpeed = 1;
    this.fit = 'auto';
    this.fitPadding = 24;
    this.paused = false;
    this.debug = false;
  }
}
