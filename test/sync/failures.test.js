import {expect} from '@open-wc/testing';
import {ids} from '../support/map.js';
import {dump, leave, newKey, notice, open, reopen, watchingWrites, withDatabase} from './support.js';

async function savedKey() {
  const map = await open(newKey());
  map.addNode({id: 'precious'});
  await leave(map);
  return map.persist;
}

const changeFirst = (store, change) => (key) => withDatabase(key, async (db) => {
  const [[at], [value]] = [await db.getAllKeys(store), await db.getAll(store)];
  await db.put(store, change(value), at);
});

describe('storage that fails', () => {
  for (const [what, spoil, message] of [
    ['is cut short', changeFirst('graph', (entry) => ({...entry, parts: entry.parts.map((part) => part.slice(0, -3))})), /damaged/],
    ['lacks a part', changeFirst('graph', (entry) => ({...entry, parts: entry.parts.slice(0, 1)})), /damaged/],
    ['holds no valid graph', changeFirst('graph', (entry) => ({...entry, parts: entry.parts.map((part) => part.replace('"id":"trip"', '"id":"x"'))})), /damaged/],
    ['holds something else', changeFirst('graph', () => 'junk'), /damaged/],
    ['has an entry of a newer version', changeFirst('graph', (entry) => ({...entry, version: 2})), /newer version/],
    ['has a newer version', (key) => withDatabase(key, () => undefined, 2), /newer version/],
  ]) {
    it(`is reported and left alone when it ${what}, until reset()`, async () => {
      const key = await savedKey();
      await spoil(key);
      const stored = await dump(key);
      const map = await open(key);
      map.addNode({id: 'later'});
      map.zoomIn();
      await map.whenSettled();
      expect([map.errors.length, ids(map).length]).to.deep.equal([1, 8]);
      expect(notice(map)).to.match(message).and.equal(map.errors[0]);
      expect(await dump(key)).to.deep.equal(stored);

      map.reset();
      map.addNode({id: 'afresh'});
      const again = await reopen(map);
      expect([notice(map), again.errors, ids(again).at(-1)]).to.deep.equal(['', [], 'afresh']);
    });
  }

  it('still gives and saves the graph when only the view is damaged', async () => {
    const key = await savedKey();
    await changeFirst('view', (value) => ({...value, json: '{'}))(key);
    const map = await open(key);
    map.addNode({id: 'later'});
    expect(ids(await reopen(map))).to.include.members(['precious', 'later']);
    expect(map.errors.join()).to.match(/damaged/);
  });

  it('is reported once when full, and gets all that it missed once there is room', async () => {
    const map = await open(await savedKey());
    await watchingWrites(() => {
      throw new DOMException('No room.', 'QuotaExceededError');
    }, async () => {
      for (const id of ['one', 'two']) {
        map.addNode({id});
        await map.whenSettled();
      }
    });
    expect([map.errors.length, notice(map)]).to.deep.equal([1, map.errors[0]]);
    expect(notice(map)).to.match(/full/);
    map.addNode({id: 'three', parent: 'two'});
    await map.whenSettled();
    expect(notice(map)).to.equal('');
    expect(ids(await reopen(map))).to.include.members(['precious', 'one', 'two', 'three']);
  });

  it('is reported when blocked, and never later overwrites the copy that it couldn\'t read', async () => {
    const key = await savedKey();
    const {open: real} = IDBFactory.prototype;
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied.', 'SecurityError');
    };
    const map = await open(key).finally(() => (IDBFactory.prototype.open = real));
    map.addNode({id: 'later'});
    await map.whenSettled();
    expect([map.errors.length, ids(map).at(-1)]).to.deep.equal([1, 'later']);
    expect(notice(map)).to.match(/blocked/);
    expect(ids(await reopen(map)).at(-1)).to.equal('precious');
  });
});
