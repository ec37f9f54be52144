// Reads every sample in ../shared/files, with and without its name, and compares the result with expected.json.
import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {read} from '../../dist/formats.js';
import {normalize} from '../../dist/graph.js';

const folder = new URL('../../../shared/files/', import.meta.url);
const expected = JSON.parse(readFileSync(new URL('expected.json', folder), 'utf8'));
const names = readdirSync(folder, {withFileTypes: true}).filter((entry) => entry.isDirectory())
  .flatMap(({name}) => readdirSync(new URL(name, folder)).map((file) => `${name}/${file}`));
const collapse = (text) => text.replace(/\s+/g, ' ').trim();

async function check(name) {
  assert.ok(expected[name], 'expected.json has no entry for it');
  const bytes = readFileSync(new URL(name, folder));
  const {data} = await read(bytes, {name});
  for (const key of ['nodes', 'edges', 'groups']) {
    if (key in expected[name]) assert.equal(data[key]?.length ?? 0, expected[name][key], `${data[key]?.length} ${key}, not ${expected[name][key]}`);
  }
  const labels = new Set(data.nodes.map((node) => collapse(node.label ?? node.id)));
  for (const label of expected[name].labels) assert.ok(labels.has(collapse(label)), `no label "${label}"`);
  assert.deepEqual(normalize(data), data, 'the result is not in the output form');
  assert.deepEqual((await read(bytes)).data, data, 'the result differs without the name');
  assert.deepEqual((await read(bytes, {name: 'wrong.txt'})).data, data, 'the result differs under another name');
}

let failures = 0;
for (const name of new Set([...names, ...Object.keys(expected)])) {
  await check(name).catch((error) => {
    failures++;
    console.error(`${name}: ${error.message}`);
  });
}
console.log(`${names.length - failures} of ${names.length} files read as expected.`);
process.exit(failures ? 1 : 0);
