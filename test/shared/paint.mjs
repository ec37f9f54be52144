// Opens every sample in ../shared/files in the element, and checks that it is laid out and really on screen.
// `node test/shared/paint.mjs [pattern] [folder]` checks the files that match, and keeps their screenshots in the folder.
import assert from 'node:assert/strict';
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {filesIn, runChecks} from '../support/checks.js';
import {openMapPage} from '../support/site.js';

const [pattern = '', shots] = process.argv.slice(2);
const folder = new URL('../../../shared/files/', import.meta.url);
const expected = JSON.parse(readFileSync(new URL('expected.json', folder), 'utf8'));
const {page, show, load, takeErrors, close} = await openMapPage();

/** In the page: the nodes that aren't folded away, with their boxes. */
async function survey() {
  const {map} = window;
  await map.whenSettled();
  const {nodes} = map.data;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const isOpen = (node) => {
    for (let above = byId.get(node.parent); above; above = byId.get(above.parent)) if (map.isCollapsed(above.id)) return false;
    return true;
  };
  return {count: nodes.length, frames: map.stats.frames, boxes: nodes.filter(isOpen).map(({id}) => ({id, ...map.nodeRect(id)?.toJSON()}))};
}

/** In the page: the ids of the boxes in which a screenshot has nothing but the background. */
async function blankBoxes(base64, boxes) {
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', {willReadFrequently: true});
  context.drawImage(image, 0, 0);
  const background = context.getImageData(0, 0, 1, 1).data;
  return boxes.filter(({x, y, width, height}) => context.getImageData(x - 2, y - 2, width + 5, height + 5).data
    .every((value, i) => Math.abs(value - background[i % 4]) < 6)).map(({id}) => id);
}

async function check(name) {
  // The notice of what a file's reader dropped would cover nodes, and pass for their paint.
  await show('<style>::part(status) { display: none !important }</style><mind-map animation="none" style="height: 100vh"></mind-map>');
  await load(readFileSync(new URL(name, folder)), name);
  const {count, frames, boxes} = await page.evaluate(survey);
  const shot = await page.screenshot({encoding: 'base64', optimizeForSpeed: true});
  if (shots) writeFileSync(join(shots, `${name.replace('/', '-')}.png`), shot, 'base64');

  assert.deepEqual(takeErrors(), []);
  assert.equal(count, expected[name].nodes ?? count, 'the map has other nodes than the file');
  assert.ok(boxes.length && frames, 'nothing was painted');
  const {width, height} = page.viewport();
  for (const box of boxes) {
    assert.ok(box.width > 0 && box.height > 0, `"${box.id}" has no place`);
    assert.ok(box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height, `"${box.id}" is out of view`);
  }
  const places = new Set(boxes.map(({x, y}) => `${x} ${y}`));
  assert.ok(places.size >= 0.9 * boxes.length, `${boxes.length} nodes share ${places.size} places`);
  assert.deepEqual(await page.evaluate(blankBoxes, shot, boxes), [], 'some nodes are not on screen');
}

if (shots) mkdirSync(shots, {recursive: true});
await runChecks(filesIn(folder).filter((name) => new RegExp(pattern).test(name)).map((name) => [name, () => check(name)]), 'files are laid out and painted');
await close();
