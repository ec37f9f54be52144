import {lastValueFrom} from 'rxjs';
import type {Steps} from '../../layout/types.js';
import {nextTurn, sliced} from '../../workers/slices.js';

/** Lets the page have a turn, so that two costly steps don't make one long task. */
export const pause = (): Promise<void> => new Promise(nextTurn);

/** Does long work in slices, between which the page stays responsive. The first starts at once; what follows the last has its own task. */
export async function inSlices<T>(steps: Steps<T>): Promise<T> {
  const {value} = await lastValueFrom(sliced(steps));
  await pause();
  return value as T;
}
