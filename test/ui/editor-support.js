import {sendKeys} from '@web/test-runner-commands';
import {centre, click, mount, touch, trip} from '../support/map.js';

export const editable = (attributes = '', data = trip()) => mount(`<mind-map editable ${attributes}></mind-map>`, {data});

/** Presses real keys in turn, such as `Tab` or `Control+z`. */
export async function press(...chords) {
  for (const chord of chords) {
    const modifiers = chord.split(/\+(?=.)/);
    const key = modifiers.pop();
    for (const down of modifiers) await sendKeys({down});
    await sendKeys({press: key === 'Space' ? ' ' : key});
    for (const up of modifiers) await sendKeys({up});
  }
}

export const type = (text) => sendKeys({type: text});

export const select = (map, id) => click(centre(map, id));

export async function tap(point) {
  await touch('Start', point);
  await touch('End');
}

/** The label editor, while it is open. */
export const field = (map) => map.shadowRoot.querySelector('[part~=editor]');

export const node = (map, id) => map.data.nodes.find((each) => each.id === id);

export const named = (map, label) => map.data.nodes.find((each) => each.label === label);

/** The tree as text: `Trip(Food(Ramen) Cost)`. */
export function outline(map, parent = undefined) {
  return map.data.nodes.filter((each) => each.parent === parent).map(({id, label = id}) => {
    const below = outline(map, id);
    return below ? `${label}(${below})` : label;
  }).join(' ');
}

export const TRIP = 'Trip(Food(Ramen Sushi) Stay(Inn) Cost)';

export const middle = ({x, y, width, height}) => [x + width / 2, y + height / 2];

/** The centre of one of the selection's handles, in client pixels. */
export async function handle(map, name) {
  await map.whenSettled();
  return middle(map.shadowRoot.querySelector(`[data-mm-handle=${name}]`).getBoundingClientRect());
}

/** A point of the map's element that is far from any node of a small map. */
export function emptySpot(map) {
  const {x, y} = map.getBoundingClientRect();
  return [x + 130, y + 90];
}

/** A key press that skips the trip to the browser and back, for tests that need thousands. */
export function fakeKey(map, chord) {
  const parts = chord.split('+');
  const init = {key: parts.at(-1), ctrlKey: parts.includes('Control'), shiftKey: parts.includes('Shift'), altKey: parts.includes('Alt')};
  map.shadowRoot.activeElement.dispatchEvent(new KeyboardEvent('keydown', {...init, bubbles: true, composed: true, cancelable: true}));
}

/** Sends a clipboard event, and returns its data. */
export function clipboardEvent(map, name, flavours = {}) {
  const event = new ClipboardEvent(name, {clipboardData: new DataTransfer(), bubbles: true, composed: true, cancelable: true});
  // Firefox makes its own `clipboardData`, which can't be written to from outside.
  const data = {...flavours};
  Object.defineProperty(event, 'clipboardData', {value: {getData: (key) => data[key] ?? '', setData: (key, value) => (data[key] = value)}});
  map.shadowRoot.activeElement.dispatchEvent(event);
  return data;
}
