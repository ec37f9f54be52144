import {auditTime, filter, fromEvent, merge, Subject, type Subscription} from 'rxjs';
import {equalJson} from '../graph/json.js';
import type {Shape} from '../graph/types.js';
import type {Color} from '../scene/color.js';
import type {BoxStyle, LineStyle, Look, Styles, Theme} from '../scene/style.js';
import {newMeasurer, parseColor, readBox, readLine} from './css-values.js';
import {THEME_COLORS} from './theme.js';

interface Probe<T> {
  element: HTMLElement;
  read(css: CSSStyleDeclaration): T;
  value: T;
}

/** Past this, a map whose every node has a part name of its own would keep an element for each. */
const MAX_WATCHED = 2000;

/**
 * Brings CSS to the canvas: one hidden element for each set of part names, read with `getComputedStyle`.
 * A 1 ms transition on them fires an event whenever a class, a sheet or a media query changes the result.
 */
export class Probes implements Styles {
  readonly element = Object.assign(document.createElement('div'), {className: 'probes', ariaHidden: 'true'});
  /** Fires when an answer has changed. */
  readonly changes = new Subject<void>();
  /** Fires whenever the page's CSS is read afresh, as before `whenPainted`. */
  readonly checks = new Subject<void>();
  text = newMeasurer();
  readonly #probes = new Map<string, Probe<unknown>>();
  readonly #colors = new Map<string, Color | undefined>();
  #theme?: Theme;

  get theme(): Theme {
    if (this.#theme) return this.#theme;
    const names = Object.keys(THEME_COLORS);
    // All are added before any is read, so that styles are worked out once.
    const pending = names.map((name) => this.#colorProbe(`var(--_${name})`));
    const colors = new Map(names.map((name, index) => [name, pending[index]() ?? 0]));
    const named = Object.fromEntries(colors) as Record<keyof typeof THEME_COLORS, Color>;
    return (this.#theme = {...named, palette: names.filter((name) => name.startsWith('branch-')).map((name) => colors.get(name)!)});
  }

  box(parts: string, look: Look, shape: Shape = 'rounded'): BoxStyle {
    return this.#probe(`${look} ${shape} ${parts}`, (css) => ({...readBox(css), parts, shape, glyphs: css.textIndent}), (element) => {
      element.className = `${look} ${shape}`;
      element.part = parts;
    })();
  }

  line(parts: string, look: Look): LineStyle {
    return this.#probe(`${look} line ${parts}`, readLine, (element) => {
      element.className = look;
      element.part = parts;
    })();
  }

  color(css: string): Color | undefined {
    if (this.#colors.has(css)) return this.#colors.get(css);
    const color = /var\(|light-dark\(|currentcolor/i.test(css) ? this.#colorProbe(css)() : parseColor(css);
    this.#colors.set(css, color);
    return color;
  }

  /** Whether the map reads from right to left. */
  get rtl(): boolean {
    return this.#probe('direction', ({direction}) => direction === 'rtl', () => undefined)();
  }

  /** How many probes there are. */
  get size(): number {
    return this.#probes.size;
  }

  /** The font families that are in use. */
  get families(): string[] {
    return [...new Set([...this.#probes.values()].flatMap(({value}) => (value as Partial<BoxStyle> | undefined)?.font?.family ?? []))];
  }

  watch(): Subscription {
    const {fonts} = this.element.ownerDocument;
    const subscription = merge(fromEvent(this.element, 'transitionend'), fromEvent(this.element, 'transitioncancel')).pipe(
      filter((event) => (event.stopPropagation(), true)),
      auditTime(0),
    ).subscribe(() => this.check());
    subscription.add(fromEvent(fonts, 'loadingdone').subscribe(() => this.#forget()));
    return subscription;
  }

  /** Reads every probe now, without waiting for its transition. */
  check(): void {
    if (!this.element.isConnected) return;
    this.checks.next();
    for (const transition of this.element.getAnimations({subtree: true})) if (transition instanceof CSSTransition) transition.finish();
    if ([...this.#probes.values()].some(({element, read, value}) => element.isConnected && !equalJson(read(getComputedStyle(element)), value))) {
      this.#forget();
    }
  }

  #forget(): void {
    this.text = newMeasurer();
    this.#probes.clear();
    this.#colors.clear();
    this.#theme = undefined;
    this.element.replaceChildren();
    this.changes.next();
  }

  #colorProbe(css: string): () => Color | undefined {
    return this.#probe(css, ({color}) => parseColor(color), (element) => (element.style.color = css));
  }

  /** Adds the probe if it is new, and returns what reads it. */
  #probe<T>(key: string, read: (css: CSSStyleDeclaration) => T, prepare: (element: HTMLElement) => void): () => T {
    const known = this.#probes.get(key) as Probe<T> | undefined;
    if (known) return () => known.value;
    const element = document.createElement('div');
    prepare(element);
    this.element.append(element);
    return () => {
      const value = read(getComputedStyle(element));
      if (this.#probes.set(key, {element, read, value}).size > MAX_WATCHED) element.remove();
      return value;
    };
  }
}
