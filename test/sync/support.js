import {openDB} from 'idb';
import {mount, trip} from '../support/map.js';

let count = 0;
export const newKey = () => `test-${Date.now()}-${count++}`;

/** An editable map on a key, whose own content is the trip. `errors` has the messages of its `mm-error`s. */
export async function open(key, properties = {}, markup = '<mind-map></mind-map>') {
  const errors = [];
  const note = ({detail}) => errors.push(detail.message);
  // Set on the element before it is in the page, as a framework does.
  const template = document.createElement('div');
  template.innerHTML = markup;
  const map = Object.assign(template.firstElementChild, {persist: key, editable: true, data: trip(), animation: 'none', errors, ...properties});
  map.style.cssText = 'width: 760px; height: 560px';
  map.addEventListener('mm-error', note);
  (await mount('<div><mind-map hidden></mind-map></div>')).replaceWith(map);
  await map.whenSettled();
  return map;
}

/** Takes a map out of the page, once it has saved. */
export async function leave(map) {
  await map.whenSettled();
  map.remove();
  await new Promise((resolve) => setTimeout(resolve));
  await map.whenSettled();
}

export async function reopen(map, ...rest) {
  await leave(map);
  return open(map.persist, ...rest);
}

export async function withDatabase(key, work, version) {
  const db = await openDB(`mind-map:${key}`, version);
  try {
    return await work(db);
  } finally {
    db.close();
  }
}

/** Everything stored under a key: for each store, its `[key, value]` pairs. */
export const dump = (key) => withDatabase(key, async (db) => {
  const stores = {};
  for (const name of db.objectStoreNames) {
    const [keys, values] = [await db.getAllKeys(name), await db.getAll(name)];
    stores[name] = keys.map((key, i) => [key, values[i]]);
  }
  return stores;
});

/** Calls `heard` before each write to IndexedDB while `work` runs. */
export async function watchingWrites(heard, work) {
  const {prototype} = IDBObjectStore;
  const {add, put} = prototype;
  const watched = (write) => function (value, ...rest) {
    heard(value);
    return write.call(this, value, ...rest);
  };
  Object.assign(prototype, {add: watched(add), put: watched(put)});
  try {
    await work();
  } finally {
    Object.assign(prototype, {add, put});
  }
}

export const notice = (map) => map.shadowRoot.querySelector('[part=status]').textContent.trim();

export const placesOf = (map) => Object.fromEntries(map.data.nodes.map(({id}) => [id, map.positionOf(id)]));
