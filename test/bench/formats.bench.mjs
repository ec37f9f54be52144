// How reading scales, and the longest that it keeps the event loop waiting: formats.bench.mjs [format …]
import {FORMATS, read, write} from '../../dist/formats.js';

const SIZES = [20_000, 200_000];
const treeOf = (size) => ({nodes: Array.from({length: size}, (_, i) => ({id: `n${i}`, label: `Topic ${i}`, parent: i ? `n${(i - 1) >> 3}` : undefined}))});
const cpu = () => Object.values(process.cpuUsage()).reduce((sum, time) => sum + time) / 1000;

async function measure(file) {
  globalThis.gc?.();
  const start = cpu();
  let [last, pause] = [performance.now(), 0];
  await read(file, {onProgress: () => ([last, pause] = [performance.now(), Math.max(pause, performance.now() - last)])});
  return {time: cpu() - start, pause};
}

console.log('| format | MB at 200,000 nodes | CPU ms | time per node, against 20,000 nodes (target: about 1) | longest pause, ms |\n| --- | --- | --- | --- | --- |');
for (const format of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FORMATS)) {
  const files = [];
  for (const size of SIZES) files.push(Buffer.from(await write(treeOf(size), format)));
  await measure(files[0]);
  const [small, large] = [await measure(files[0]), await measure(files[1])];
  const growth = large.time / SIZES[1] / (small.time / SIZES[0]);
  console.log(`| ${format} | ${(files[1].length / 2 ** 20).toFixed(1)} | ${large.time.toFixed(0)} | ${growth.toFixed(2)} | ${large.pause.toFixed(0)} |`);
}
