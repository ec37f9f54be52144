import {sendKeys} from '@web/test-runner-commands';
import {centre, click} from './map.js';

export const part = (map, name) => map.shadowRoot.querySelector(`[part~=${name}]`);

export const all = (map, selector) => [...map.shadowRoot.querySelectorAll(selector)];

export const nameOf = (element) => element.ariaLabel ?? (element.querySelector('.label') ?? element).textContent.trim();

/** A button or a row by the name that a user sees or hears; in the menu, while that is open. */
export function control(map, name) {
  const root = map.shadowRoot.querySelector(':popover-open') ?? map.shadowRoot.querySelector('.dock');
  const found = [...root.querySelectorAll('button, [role=treeitem]')].find((element) => nameOf(element) === name);
  if (!found) throw new Error(`No control is named "${name}".`);
  return found;
}

export function middle(element) {
  element.scrollIntoView({block: 'nearest'});
  const {x, y, width, height} = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** Clicks controls, one after another. */
export async function use(map, ...names) {
  for (const name of names) {
    await click(middle(control(map, name)));
    await map.whenSettled();
  }
}

/** Right-clicks a node, and chooses from its menu. */
export async function choose(map, id, ...names) {
  await click(centre(map, id), 'right');
  await use(map, ...names);
}

/** Presses keys, or chords such as `Control+z`. */
export async function press(...chords) {
  for (const chord of chords) {
    const [key, ...modifiers] = chord.split('+').reverse();
    for (const down of modifiers) await sendKeys({down});
    await sendKeys({press: key});
    for (const up of modifiers) await sendKeys({up});
  }
}

export const type = (text) => sendKeys({type: text});

export const menuIsOpen = (map) => part(map, 'menu').matches(':popover-open');

export const focused = (map) => map.shadowRoot.activeElement;

export const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** A tree in which each node has `fan` children. */
export const bigTree = (count, fan = 8) =>
  ({nodes: Array.from({length: count}, (_, i) => ({id: `n${i}`, label: `Topic ${i}`, parent: i ? `n${Math.floor((i - 1) / fan)}` : undefined}))});
