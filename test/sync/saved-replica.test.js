import {expect} from '@open-wc/testing';
import * as Y from 'yjs';
import {Database} from '../../src/sync/persist/database.ts';
import {Log} from '../../src/sync/persist/log.ts';
import {SavedReplica} from '../../src/sync/persist/saved-replica.ts';
import {replicaOf} from '../../src/sync/yjs/replica.ts';
import {newKey} from './support.js';

describe('the saved copy of a shared document', () => {
  it('can be read when the page closes on the first edit after a reset', async () => {
    const doc = new Y.Doc();
    const database = new Database(newKey());
    const log = new Log(database, 'yjs');
    const saver = new SavedReplica(replicaOf(doc, false), log, {busy() {}, saved() {}, failed: reportError, pause: async () => {}});
    doc.getText().insert(0, 'before');
    await saver.request();
    saver.forget();
    await saver.request();

    doc.getText().insert(6, ' and after');
    saver.flush();
    saver.halt();

    const reopened = new Y.Doc();
    for (const update of (await log.exchange(0)).found.flatMap((entry) => entry.updates)) Y.applyUpdate(reopened, update);
    await saver.close();
    database.close();
    expect(reopened.getText().toString()).to.equal('before and after');
  });
});
