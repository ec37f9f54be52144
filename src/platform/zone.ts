interface Zone {
  run<T>(task: () => T): T;
}

/**
 * Under zone.js, Angular checks the whole page after every timer, frame, message and listener that began in its zone.
 * What `task` starts stays outside it. The page's own listeners still run in the zone that added them.
 */
export function outsideZone<T>(task: () => T): T {
  const root = (globalThis as {Zone?: {root?: Zone}}).Zone?.root;
  return root ? root.run(task) : task();
}

/** Makes a class's own methods and accessors run outside the zone, apart from those named. */
export function keepOutsideZone({prototype}: {prototype: object}, ...except: string[]): void {
  for (const key of Reflect.ownKeys(prototype)) {
    if (key === 'constructor' || except.includes(key as string)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key)!;
    for (const kind of ['value', 'get', 'set'] as const) {
      const original: unknown = descriptor[kind];
      if (typeof original !== 'function') continue;
      descriptor[kind] = function (this: unknown, ...values: unknown[]) {
        return outsideZone(() => original.apply(this, values));
      };
    }
    Object.defineProperty(prototype, key, descriptor);
  }
}
