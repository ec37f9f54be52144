import {Subject} from 'rxjs';
import type {Change} from '../graph/types.js';
import type {Collaboration} from '../sync/link.js';
import type {MapView} from '../view/view.js';
import type {Content} from './content.js';

/** The element's side of `bindYjs`. */
export class Sharing {
  current?: Collaboration;
  readonly changes = new Subject<void>();
  readonly #view: MapView;
  readonly #content: Content;
  /** What was done to the graph while the document's saved copy was being read. */
  #meanwhile: Change[][] = [];

  constructor(view: MapView, content: Content) {
    this.#view = view;
    this.#content = content;
    view.settingsChanges.subscribe(({persist}) => persist || this.bind());
    view.graph.subscribe((transaction) => {
      if (this.current && transaction.origin === 'remote' && transaction.replaced) content.overrule();
      if (this.current && !this.bound && transaction.undoable && !transaction.replaced) this.#meanwhile.push(transaction.changes);
      if (transaction.replaced && transaction.origin !== 'remote') this.#meanwhile = [];
    });
  }

  /** Whether the graph follows the document yet. */
  get bound(): boolean {
    return this.#content.shared;
  }

  /** An empty document on a map that is `saved` waits for `bind`: the browser may hold a copy of it, or content to seed it. */
  join(collaboration: Collaboration, saved: boolean): () => void {
    this.current = collaboration;
    if (!saved || collaboration.hasContent) this.bind();
    this.changes.next();
    return () => {
      this.current = undefined;
      this.#content.shared = false;
      this.#meanwhile = [];
      this.changes.next();
    };
  }

  bind(): void {
    const {current} = this;
    if (!current || this.bound) return;
    const {hasContent} = current;
    const meanwhile = this.#meanwhile.splice(0);
    this.#content.shared = true;
    if (hasContent) this.#content.overrule();
    current.start((error) => this.#view.fail(error, 'sharing'));
    if (hasContent) for (const changes of meanwhile) this.#view.graph.apply(changes, {lenient: true});
  }
}
