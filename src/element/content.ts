import type {ReadOptions, ReadResult} from '../formats/index.js';
import {GraphError, messageOf} from '../graph/error.js';
import {normalize} from '../graph/normalize.js';
import type {GraphInput} from '../graph/types.js';
import type {MapView} from '../view/view.js';
import {plainWords} from '../view/plain-words.js';
import {Markup} from './markup/markup.js';
import {readInput, readUrl, type LoadInput} from './sources.js';

type Reader = (options: ReadOptions) => Promise<ReadResult>;

/** Decides what is in the graph. At the start `data` beats `src` and a `<script>`, which beat markup; later, the last one set wins. */
export class Content {
  readonly markup: Markup;
  /** Whether a replacement by the page can be undone, as on a map that is saved. */
  undoable = false;
  /** A Yjs document decides what the graph holds. */
  shared = false;
  /** Set while the map is being saved: forgets the saved copy, and doesn't save what `restore` does. */
  forget?: (restore: () => void) => void;
  /** `reset` was called before saving had loaded. */
  forgetIsDue = false;
  readonly #view: MapView;
  #started = false;
  /** The page's own content, where that isn't its markup. */
  #own?: GraphInput;
  #src?: {url: string; format?: string};
  #script?: string;
  #loading?: AbortController;
  /** The page's own content while it hasn't arrived. Once overruled, it is only kept for `reset`. */
  #awaited?: {reader: Reader; overruled: boolean};

  constructor(view: MapView) {
    this.#view = view;
    this.markup = new Markup(view);
    this.markup.scans.subscribe(({script}) => this.#followScript(script));
  }

  get started(): boolean {
    return this.#started;
  }

  /** What the page itself has given the map, by whichever way. */
  get own(): GraphInput {
    return this.#own ?? this.markup.data;
  }

  /** Once the element is in a page and has its first properties. */
  start(): void {
    if (this.#started) return;
    if (!this.#own && this.#src) this.#loadSrc();
    this.markup.muted ||= this.#own !== undefined;
    this.markup.start();
    this.markup.muted = this.#loading !== undefined;
    this.#started = true;
    this.#endStart();
  }

  /** A saved copy or a shared document takes the graph, and beats the page's own content that is still on its way. */
  overrule(): void {
    if (this.#awaited) this.#awaited.overruled = true;
    if (this.#awaited) this.#view.status.done('content');
    this.markup.overruled = true;
    if (this.#started) this.#endStart();
  }

  /** Throws, and keeps what it had, when the data is refused. */
  setData(data: GraphInput): void {
    const {graph, status} = this.#view;
    const beaten = this.markup.overruled && !this.#started;
    let echo = false;
    try {
      if (beaten) this.#own = normalize(data);
      else echo = !graph.replace(data, {undoable: this.#undoable}) && this.#expectsEcho;
    } catch (error) {
      if (error instanceof GraphError) this.#view.fail(error, 'content');
      throw error;
    }
    if (!echo) {
      if (!beaten) this.#own = graph.records;
      this.#awaited = undefined;
      this.cancelLoading();
    }
    if (!this.#loading) status.clear('content');
  }

  setValue(text: string): void {
    let data: GraphInput;
    try {
      data = JSON.parse(text) as GraphInput;
    } catch (cause) {
      const error = new GraphError(`The value is not JSON: ${messageOf(cause)}`, {cause});
      this.#view.fail(error, 'content');
      throw error;
    }
    this.setData(data);
  }

  setSrc(url: string | undefined, format: string | undefined): void {
    if (url === this.#src?.url && (!url || format === this.#src?.format)) return;
    this.#src = url ? {url, format} : undefined;
    this.#awaited = undefined;
    if (!url) this.cancelLoading();
    else if (this.#started) this.#loadSrc();
  }

  /** Opens a file for a caller or the user. It can be undone, unless the map was empty. */
  async load(input: LoadInput, options: Pick<ReadOptions, 'format' | 'name' | 'encoding'>): Promise<{warnings: string[]}> {
    const {graph, camera, activity} = this.#view;
    const reader: Reader = async (more) => {
      const read = await readInput(input, {...options, ...more});
      // The file comes after a saved copy, whichever of the two is read first.
      await activity.until(() => activity.isOpen('scene'));
      return read;
    };
    const result = await this.#read(reader, ({data}) => {
      if (graph.replace(data, {undoable: graph.nodeCount > 0 || graph.canUndo})) camera.restart();
    });
    return {warnings: result?.warnings ?? ['This file was not opened, as other content was set meanwhile.']};
  }

  /** A slow source never overwrites a newer one. */
  cancelLoading(): void {
    this.#loading?.abort();
    this.#loading = undefined;
    if (this.#started) this.markup.muted = false;
    this.#view.status.done('content');
  }

  /** Back to the page's own content, unless a shared document beats it. */
  restore(): void {
    if (this.shared) return;
    this.markup.overruled = false;
    this.#view.graph.replace(this.own, {undoable: this.#undoable});
    if (this.#awaited) this.#loadOwn(this.#awaited.reader);
  }

  /** Forgets the saved copy too. */
  reset(): void {
    if (this.forget) return this.forget(() => this.restore());
    this.forgetIsDue = this.#view.settings.persist !== undefined;
    this.restore();
  }

  /** Data that the map already holds is only handed back by a two-way binding, unless it is the first content that the page gives. */
  get #expectsEcho(): boolean {
    const {graph} = this.#view;
    return this.#started && (graph.canUndo || graph.canRedo || Boolean(this.#awaited?.overruled || this.own.nodes?.length));
  }

  /** Filling an empty map is no step to undo. */
  get #undoable(): boolean {
    const {graph} = this.#view;
    return (this.undoable || this.shared) && (graph.nodeCount > 0 || graph.canUndo);
  }

  /** The start lasts until the page has been parsed. */
  #endStart(): void {
    const {ownerDocument} = this.#view.host;
    if (!this.markup.overruled) return;
    if (ownerDocument.readyState !== 'loading') return void (this.markup.overruled = false);
    ownerDocument.addEventListener('readystatechange', () => {
      this.markup.flush();
      this.markup.overruled = false;
    }, {once: true});
  }

  #loadSrc(): void {
    const {url, format} = this.#src!;
    this.#loadOwn((options) => readUrl(url, {...options, format}));
  }

  #followScript(script: HTMLScriptElement | undefined): void {
    const key = script?.text.trim() ? `${script.type}\n${script.text}` : undefined;
    if (key === this.#script) return;
    this.#script = key;
    if (!script || !key || (!this.#started && (this.#own || this.#src))) return;
    const {ownerDocument} = script;
    // While the page is being parsed, the script's text may be only its first part.
    const parsed = ownerDocument.readyState === 'loading' && new Promise((resolve) => ownerDocument.addEventListener('readystatechange', resolve, {once: true}));
    this.#loadOwn(async (options) => (await parsed, readInput(script.text, {...options, format: script.type})));
  }

  #loadOwn(reader: Reader): void {
    const {graph, activity} = this.#view;
    const awaited = (this.#awaited = {reader, overruled: this.markup.overruled});
    // A failure matters only if no saved copy turns up, and the store may answer later than the server.
    const patient: Reader = (options) => reader(options).catch(async (error) => {
      await activity.until(() => activity.isOpen('scene'));
      throw error;
    });
    this.#read(patient, ({data}) => {
      this.#own = data;
      this.#awaited = undefined;
      if (!awaited.overruled) graph.replace(data, {undoable: this.#undoable || graph.canUndo});
    }, () => awaited.overruled).catch(() => {
      // The error has been shown. Where there is nothing else, the markup stands in.
      if (!graph.nodeCount && !awaited.overruled) graph.replace(this.markup.data, {origin: 'markup'});
    });
    this.markup.muted = !graph.nodeCount;
  }

  /** Undefined when something newer has taken its place. */
  #read(reader: Reader, take: (result: ReadResult) => void, unseen = (): boolean => false): Promise<ReadResult | undefined> {
    const view = this.#view;
    this.cancelLoading();
    const {signal} = (this.#loading = new AbortController());
    const onProgress = (fraction?: number): void => void (signal.aborted || unseen() || view.status.progress('content', plainWords(view.host).loading, fraction));
    onProgress();
    const task = async (): Promise<ReadResult | undefined> => {
      try {
        const result = await reader({signal, onProgress});
        if (signal.aborted) return undefined;
        view.status.clear('content');
        take(result);
        if (!signal.aborted) this.cancelLoading();
        if (result.warnings.length && !unseen()) view.status.warn(result.warnings, 'content');
        return result;
      } catch (error) {
        if (signal.aborted) return undefined;
        this.cancelLoading();
        if (!unseen()) view.fail(error, 'content');
        throw error;
      }
    };
    return view.activity.track('load', task());
  }
}
