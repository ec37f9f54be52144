import type {Stats} from './host.js';

/** A module of one function, `() => i8x16.splat(0)`. */
const SIMD_SAMPLE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

let likely: Stats['backend'] | undefined;

/** What would simulate, for a map that hasn't yet. Validating wouldn't do: a Content-Security-Policy forbids only compiling. */
export function likelyBackend(): Stats['backend'] {
  if (likely) return likely;
  try {
    new WebAssembly.Module(Uint8Array.from(SIMD_SAMPLE));
    return (likely = 'simd');
  } catch {
    return (likely = 'js');
  }
}
