import {invertAll} from './changes.js';
import type {Change, NormalData, Transaction} from './types.js';

/** A whole graph put in place of another. */
export interface Replacement {
  before: NormalData;
  after: NormalData;
}

/** What keeps a graph's undo steps. A collaborative binding puts its own in `graph.history`. */
export interface History {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Hears of every transaction, before the graph's subscribers do. */
  record(transaction: Transaction, replacement?: Replacement): void;
  undo(): void;
  redo(): void;
  /** Drops the step that was just undone, for an edit that the user has called off. */
  forgetRedo?(): void;
  clear(): void;
}

/** Changes to make, or the data to put in place. Making them returns the step that takes them back. */
export type Step = Change[] | NormalData;

const MAX_STEPS = 1000;

/** Two stacks, each of the steps that lead away from the present. */
export class LocalHistory implements History {
  #undo: Step[] = [];
  #redo: Step[] = [];
  #merge?: string;
  readonly #take: (step: Step, taken: (back: Step) => void) => void;

  /** `take` makes a step, and reports the way back before anyone hears of it. */
  constructor(take: (step: Step, taken: (back: Step) => void) => void) {
    this.#take = take;
  }

  get canUndo(): boolean {
    return this.#undo.length > 0;
  }

  get canRedo(): boolean {
    return this.#redo.length > 0;
  }

  record(transaction: Transaction, replacement?: Replacement): void {
    if (!transaction.undoable) {
      if (replacement && transaction.origin !== 'history') this.clear();
      return;
    }
    const {merge} = transaction;
    const last = this.#undo.at(-1);
    const back = replacement ? replacement.before : invertAll(transaction.changes);
    if (merge !== undefined && merge === this.#merge && Array.isArray(last) && Array.isArray(back)) {
      this.#undo[this.#undo.length - 1] = back.concat(last);
    } else if (this.#undo.push(back) > MAX_STEPS) {
      this.#undo.shift();
    }
    this.#merge = merge;
    this.#redo = [];
  }

  undo(): void {
    this.#travel(this.#undo, this.#redo);
  }

  redo(): void {
    this.#travel(this.#redo, this.#undo);
  }

  forgetRedo(): void {
    this.#redo.pop();
  }

  clear(): void {
    this.#undo = [];
    this.#redo = [];
  }

  /** Takes the latest step that still has an effect after what others have changed. */
  #travel(from: Step[], to: Step[]): void {
    this.#merge = undefined;
    for (let moved = false; !moved && from.length;) {
      this.#take(from.pop()!, (back) => {
        moved = true;
        to.push(back);
      });
    }
  }
}
