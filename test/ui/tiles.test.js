import {expect, waitUntil} from '@open-wc/testing';
import {executeServerCommand} from '@web/test-runner-commands';
import {clientOf, lookAt, mountGeo, part, place} from '../support/geo.js';
import {inChromium, record, screen} from '../support/map.js';

const towns = () => ({nodes: [place('Lisbon', 38.72, -9.14), place('Helsinki', 60.17, 24.94)]});
const ROME = [41.9, 12.5];

/** The colour that the test's server gives the tile of a place. */
function colourAt([latitude, longitude], z) {
  const row = (1 - Math.log(Math.tan(Math.PI / 4 + (latitude * Math.PI) / 360)) / Math.PI) / 2;
  return [z * 10, ...[(longitude + 180) / 360, row].map((share) => (Math.floor(share * 2 ** z) % 16) * 16)];
}

describe('tiles', () => {
  let origin;
  const layer = (name, more) => ({url: `${origin}/${name}/{z}/{x}/{y}`, ...more});
  const log = () => executeServerCommand('tiles-log', origin);
  const levels = (urls) => [...new Set(urls.map((url) => Number(url.split('/')[2])))];
  const shownAtRome = async (map) => (await screen())(clientOf(map, ...ROME));
  const serve = async (faults = {}) => (origin = await executeServerCommand('tiles-start', faults));
  afterEach(() => executeServerCommand('tiles-stop', origin));

  it('are asked for only when named, and only those in view, each once', async () => {
    await serve();
    const foreign = () => performance.getEntriesByType('resource').filter(({name}) => /^http/.test(name) && !name.startsWith(`${location.origin}/`));
    const map = await mountGeo(towns());
    expect(foreign()).to.eql([]);
    map.layoutOptions = {tiles: [layer('base')]};
    await map.whenSettled();
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 4));
    // On a busy machine tiles are late, and level 2 is asked to stand in.
    const requested = (await log()).requested.filter((url) => !url.startsWith('/base/2/'));
    expect(levels(requested)).to.eql([4]);
    expect(requested.length).to.be.within(4, 12).and.equal(new Set(requested).size);
  });

  it('are drawn in order as layers, with their attribution as text', async () => {
    await serve();
    const map = await mountGeo(towns(), {tiles: [layer('base', {attribution: '<i>Base</i>'}), layer('wash', {attribution: 'Wash'})]});
    (await shownAtRome(map)).forEach((value, k) => expect(value).to.be.closeTo((colourAt(ROME, 4)[k] + 255) / 2, 2));
    expect(part(map, 'attribution').textContent).to.equal('<i>Base</i> · Wash');
  });

  it('obey `tileSize` and `maxZoom`', async () => {
    await serve();
    const map = await mountGeo(towns(), {tiles: [layer('base', {tileSize: 512, maxZoom: 6})]});
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 3));
    lookAt(map, ...ROME, 18);
    await map.whenSettled();
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 6));
    expect(Math.max(...levels((await log()).requested))).to.equal(6);
  });

  it('that fail have coarser ones stand in', async () => {
    await serve({failing: [4, 3]});
    const map = await mountGeo(towns(), {tiles: [layer('base')]});
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 2));
    expect(part(map, 'status').textContent).to.equal('');
  });

  it('that all fail bring a warning, and leave the map usable', async () => {
    await serve({failing: [0, 1, 2, 3, 4]});
    const map = await mountGeo(towns(), {tiles: [layer('base')]});
    expect(part(map, 'status').textContent).to.include(`${origin}/base/`);
    expect(map.nodeAt(...clientOf(map, 38.72, -9.14))).to.equal('Lisbon');
  });

  it('that are late have coarser ones stand in, hold back `whenSettled`, and are given up once out of view', async () => {
    await serve({stalled: [7]});
    const map = await mountGeo(towns(), {tiles: [layer('base')]});
    let settled = false;
    lookAt(map, ...ROME, 7);
    const waiting = map.whenSettled().then(() => (settled = true));
    await waitUntil(async () => levels((await log()).requested).includes(7), '', {timeout: 10_000});
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 4));
    expect(settled).to.equal(false);
    map.fitView();
    await waiting;
    await waitUntil(async () => levels((await log()).aborted).includes(7), '', {timeout: 10_000});
  });

  it('that are late from the start have a coarser one fetched to stand in', async () => {
    await serve({stalled: [9]});
    const map = await mountGeo(towns(), {}, 'style="width: 200px; height: 200px"');
    lookAt(map, ...ROME, 9);
    map.layoutOptions = {tiles: [layer('base')]};
    await waitUntil(async () => (await shownAtRome(map)).join() === colourAt(ROME, 7).join(), '', {timeout: 10_000});
  });

  // Firefox answers a second request for an image from its own memory, so the server can't see what the map has let go.
  inChromium('are kept for a return, but not without bound', async () => {
    await serve();
    const map = await mountGeo(towns(), {tiles: [layer('base')]});
    const visit = (longitude) => (lookAt(map, 0, longitude, 10), map.whenSettled());
    const count = async () => (await log()).requested.length;
    await visit(0);
    await visit(10);
    const before = await count();
    await visit(0);
    expect(await count()).to.equal(before);
    for (let longitude = 20; await count() < before + 140; longitude += 10) await visit(longitude);
    const after = await count();
    await visit(10);
    expect(await count()).to.be.above(after);
  });

  it('show from a server without CORS, and are left out of an export, which others are in', async () => {
    await serve();
    const exported = async (map) => {
      const bitmap = await createImageBitmap(await map.export('png'));
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
      return context.getImageData(0, 0, 1, 1).data[0];
    };
    const map = await mountGeo(towns(), {tiles: [layer('private')]});
    expect(await shownAtRome(map)).to.eql(colourAt(ROME, 4));
    expect(await exported(map)).to.equal(252);
    lookAt(map, 0, 100, 12);
    map.layoutOptions = {tiles: [layer('base')]};
    expect(await exported(map)).to.equal(40);
  });

  it('with bad options are refused by name, and not asked for', async () => {
    await serve();
    const map = await mountGeo(towns());
    const errors = record(map, 'mm-error');
    map.layoutOptions = {tiles: [layer('base', {tileSize: 0})]};
    await map.whenSettled();
    expect(errors[0].message).to.include('tileSize');
    expect((await log()).requested).to.eql([]);
  });
});
