/** Does in one go all of a work that could pause, for a caller that can't wait. */
export function finish<T>(work: Generator<unknown, T, void>): T {
  for (;;) {
    const {done, value} = work.next();
    if (done) return value;
  }
}
