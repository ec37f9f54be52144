import {copyChange} from '../graph/changes.js';
import {serialize} from '../graph/normalize.js';
import type {Change, Transaction} from '../graph/types.js';
import type {ChangeDetail} from '../view/host.js';
import type {MapView} from '../view/view.js';

/** Listeners get copies, made on first use: replacing a huge map costs nothing more unless one of them looks. */
function detailOf(transaction: Pick<Transaction, 'changes' | 'origin'>): ChangeDetail {
  let copies: Change[] | undefined;
  return {
    get changes() {
      return (copies ??= transaction.changes.map(copyChange));
    },
    origin: transaction.origin,
  };
}

/** Tells the page and the map's form of changes to the graph, and lets the page veto a user's. */
export class ChangeReporter {
  readonly #view: MapView;
  readonly #internals: ElementInternals;
  #value?: string;

  constructor(view: MapView, internals: ElementInternals) {
    this.#view = view;
    this.#internals = internals;
    const {graph, host} = view;
    // To a form or a framework, an `input` from the map means a new `value`. Typing in its own fields isn't one.
    view.root.addEventListener('input', (event) => view.root.contains(event.target as Node) && event.stopPropagation());
    graph.guard = (changes) => view.emit('mm-before-change', detailOf({changes, origin: 'user'}), true);
    // The batch may have selected, measured or read what it made.
    graph.rolledBack = () => {
      this.#value = undefined;
      view.selection.prune();
      view.pipeline.invalidate();
    };
    graph.subscribe((transaction) => {
      this.#value = undefined;
      this.updateForm();
      view.emit('mm-change', detailOf(transaction));
      if (transaction.origin !== 'user' && transaction.origin !== 'history') return;
      host.dispatchEvent(new Event('input', {bubbles: true, composed: true}));
      host.dispatchEvent(new Event('change', {bubbles: true}));
    });
  }

  /** The saved form. */
  get value(): string {
    const {graph} = this.#view;
    return (this.#value ??= serialize(graph.treeOrder ? graph.data : graph.records));
  }

  /** Whether this is the text last handed out, and nothing has changed since. */
  isEcho(text: string): boolean {
    return text === this.#value;
  }

  updateForm(): void {
    if (this.#internals.form && this.#view.host.hasAttribute('name')) this.#internals.setFormValue(this.value);
  }
}
