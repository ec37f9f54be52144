import {css} from '@lit/reactive-element';
import {plainWords} from './plain-words.js';

export const statusStyles = css`
  [part='status'] {
    position: absolute; inset: auto 12px 64px; z-index: 3; margin-inline: auto; width: fit-content; max-width: min(560px, 100% - 24px);
    box-sizing: border-box; display: flex; align-items: center; gap: 10px; padding: 8px 14px; font-size: 13px; overflow-wrap: anywhere;
    background: var(--_surface); border: 1px solid var(--_border); border-radius: 10px; box-shadow: 0 4px 18px #0002;
  }
  [part='status'].empty { padding: 0; border: 0; box-shadow: none; }
  [part='status'].error { border-color: var(--_danger); }
  [part='status'] span { max-height: 7em; overflow: auto; white-space: pre-line; }
  [part='status'] progress { width: 90px; accent-color: var(--_accent); }
  [part='status'] button {
    flex: none; width: 28px; height: 28px; margin-inline-end: -8px; padding: 7px; border: 0; border-radius: 6px; background: none;
    color: var(--_muted); cursor: pointer;
  }
  [part='status'] button:hover { background: color-mix(in srgb, var(--_text) 8%, transparent); }
  [part='status'] button::before {
    content: ''; display: block; height: 100%; background: currentColor; forced-color-adjust: none;
    clip-path: polygon(10% 18%, 18% 10%, 50% 42%, 82% 10%, 90% 18%, 58% 50%, 90% 82%, 82% 90%, 50% 58%, 18% 90%, 10% 82%, 42% 50%);
  }
`;

interface Notice {
  kind: 'error' | 'warning';
  text: string;
  /** What it is about, so that a later success there can take it down. */
  topic: string;
}

/** Work that ends within this many milliseconds shows no progress. */
const QUIET = 300;

/**
 * The line at the foot of the map: an error, a warning, or the progress of long work.
 * It is plain DOM, as it alone would make every page load Lit's templates.
 */
export class Status {
  readonly element = Object.assign(document.createElement('div'), {part: 'status', role: 'status', className: 'empty'});
  readonly #text = document.createElement('span');
  readonly #bar = document.createElement('progress');
  readonly #button = Object.assign(document.createElement('button'), {type: 'button', onclick: () => {
    this.#dismissed = this.#notice?.text;
    this.clear(this.#notice?.topic);
  }});
  #notice?: Notice;
  #dismissed?: string;
  readonly #work = new Map<string, {text: string; fraction?: number; since: number}>();
  #timer?: ReturnType<typeof setTimeout>;

  error(text: string, topic = 'map'): void {
    this.#notice = {kind: 'error', text, topic};
    this.#render();
  }

  warn(warnings: readonly string[], topic = 'map'): void {
    const text = warnings.join('\n');
    if (this.#notice?.kind === 'error' || text === this.#dismissed) return;
    this.#notice = {kind: 'warning', text, topic};
    this.#render();
  }

  /** Takes down the notice, if it is about this. */
  clear(topic = 'map'): void {
    if (this.#notice?.topic !== topic) return;
    this.#notice = undefined;
    this.#render();
  }

  /** Without a fraction, the bar only shows that work goes on. */
  progress(topic: string, text: string, fraction?: number): void {
    const since = this.#work.get(topic)?.since ?? performance.now();
    this.#work.set(topic, {text, fraction, since});
    if (performance.now() - since >= QUIET) this.#render();
    else this.#renderLater();
  }

  done(topic: string): void {
    if (this.#work.delete(topic)) this.#render();
  }

  #renderLater(): void {
    this.#timer ??= setTimeout(() => this.#render(), QUIET + 10);
  }

  #render(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const notice = this.#notice;
    const work = [...this.#work.values()].find(({since}) => performance.now() - since >= QUIET);
    if (!work && this.#work.size) this.#renderLater();
    const {element} = this;
    const text = (work ?? notice)?.text;
    element.className = work ? '' : (notice?.kind ?? 'empty');
    if (text === undefined) return element.replaceChildren();
    // A live region is read out again whenever it is written to.
    if (this.#text.textContent !== text) this.#text.textContent = text;
    const beside = work ? this.#bar : this.#button;
    beside.ariaLabel = work ? text : plainWords(element).dismiss;
    if (work?.fraction === undefined) this.#bar.removeAttribute('value');
    else this.#bar.value = work.fraction;
    if (element.lastChild !== beside) element.replaceChildren(this.#text, beside);
  }
}
