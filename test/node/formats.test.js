import assert from 'node:assert/strict';
import {describe, it} from 'node:test';
import {FORMATS, read, write} from '../../dist/formats.js';

const DEPTH = 12_000;
const chain = {nodes: Array.from({length: DEPTH}, (_, i) => ({id: `n${i}`, parent: i ? `n${i - 1}` : undefined}))};
const isChain = ({nodes}, length = DEPTH) => nodes.length === length && nodes.every((node, i) => node.parent === nodes[i - 1]?.id);

describe('formats in Node', () => {
  for (const format of Object.keys(FORMATS).filter((name) => name !== 'markdown' && name !== 'text')) {
    it(`writes and reads ${format} at any depth`, async () => assert.ok(isChain((await read(await write(chain, format))).data)));
  }

  it('reads indented lines at any depth, and refuses to write more of them than can be read', async () => {
    for (const format of ['markdown', 'text']) {
      assert.ok(isChain((await read(await write({nodes: chain.nodes.slice(0, 3000)}, format))).data, 3000));
      await assert.rejects(write(chain, format), {name: 'FormatError', message: /too deep/});
    }
  });

  it('reads nesting at any depth', async () => {
    const nested = (open, close) => Array.from({length: DEPTH}, (_, i) => open.replace('#', i)).join('') + close.repeat(DEPTH);
    assert.ok(isChain((await read(nested('{"name": "#", "children": [', ']}'))).data));
    assert.ok(isChain((await read(nested('- ', '') + 'a')).data));
    for (const text of [
      `digraph {${nested('subgraph cluster_# {', '}')}}`, `graph TD\n${nested('subgraph s#\n', 'end\n')}`,
      `<graphml><graph>${nested('<node id="#"><graph>', '</graph></node>')}</graph></graphml>`,
    ]) assert.ok(isChain({nodes: (await read(text)).data.groups}));
  });

  it('reads a large JSON file in slices as it reads a small one', async () => {
    const node = {id: 'a', label: 'é "}] \\', x: -1.5e-3, collapsed: false, tags: ['{'], data: {list: [null, true, [], {}]}};
    const text = JSON.stringify({nodes: [node, {id: '}'}, {id: 'c'}]}, undefined, 1);
    assert.deepEqual(await read(text + ' '.repeat(5e6)), await read(text));
  });

  it('refuses what is over a limit', async () => {
    await assert.rejects(read(new Uint8Array(101 * 2 ** 20)), {name: 'FormatError', message: /100 MB/});
    for (const text of [`<map>${'<node/>'.repeat(1_000_001)}</map>`, `{"nodes": [${'{},'.repeat(1_000_000)}{}]}`, 'a\n'.repeat(1_000_001)]) {
      await assert.rejects(read(text), {name: 'FormatError', message: /1,000,000 nodes/});
    }
    const set = `{${Array.from({length: 3000}, (_, i) => i).join(' ')}}`;
    await assert.rejects(read(`digraph {${set} -> ${set}}`), {name: 'FormatError', message: /5,000,000 edges/});
  });
});
