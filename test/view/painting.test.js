import {aTimeout, expect, fixture} from '@open-wc/testing';
import {emulateMedia} from '@web/test-runner-commands';
import {centre, click, devtools, fillOf, inChromium, mount, sample, screen, trip} from '../support/map.js';

const withStyle = (css) => `<div><style>${css}</style><mind-map></mind-map></div>`;
const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

/** Waits for the map to paint by itself. */
async function repainted(map, change) {
  const {frames} = map.stats;
  await change();
  for (let i = 0; i < 200 && map.stats.frames === frames; i++) await aTimeout(20);
  expect(map.stats.frames).to.be.above(frames);
}

describe('CSS parts', () => {
  it("style nodes, below a record's own colour", async () => {
    const data = trip();
    Object.assign(data.nodes[2], {part: 'urgent'});
    Object.assign(data.nodes[3], {part: 'urgent', color: 'blue'});
    const map = await mount(withStyle('mind-map::part(node urgent) {background: red; font-size: 30px; border-radius: 0}'), {data});
    expect([await fillOf(map, 'ramen'), await fillOf(map, 'sushi')]).to.deep.equal([RED, BLUE]);
    expect(map.nodeRect('ramen').height).to.be.above(map.nodeRect('inn').height * 1.5);
  });

  it('style edges', async () => {
    const data = {nodes: [{id: 'a', x: 0, y: 0}, {id: 'b', x: 300, y: 0}], edges: [{from: 'a', to: 'b', part: 'hot'}]};
    const map = await mount(withStyle('mind-map::part(edge hot) {stroke: red; stroke-width: 8}'), {data});
    const [x, y] = centre(map, 'a');
    expect((await screen())([x + 150, y + 2])).to.deep.equal(RED);
  });

  it('follow a class, a sheet and a state without being asked', async () => {
    const map = await mount(withStyle('.on::part(node leaf) {background: red}'), {data: trip()});
    await repainted(map, () => map.classList.add('on'));
    expect(await fillOf(map, 'inn')).to.deep.equal(RED);
    await repainted(map, () => map.previousSibling.append('mind-map::part(node) {padding: 20px} .on::part(node selected) {background: blue}'));
    expect(map.nodeRect('inn').height).to.be.above(50);
    map.selection = ['inn'];
    expect(await fillOf(map, 'inn')).to.deep.equal(BLUE);
  });

  inChromium('follow the colour scheme', async () => {
    const map = await mount(undefined, {data: trip()});
    expect(Math.min(...await fillOf(map, 'inn'))).to.be.above(200);
    await repainted(map, () => emulateMedia({colorScheme: 'dark'}));
    const dark = await fillOf(map, 'inn');
    await emulateMedia({colorScheme: 'light'});
    expect(Math.max(...dark)).to.be.below(90);
  });

  it('give each main branch a colour of the palette, which a page can set', async () => {
    const map = await mount(withStyle('div {--mm-branch-1: red; --mm-branch-2: blue}'), {data: trip()});
    expect([await fillOf(map, 'food'), await fillOf(map, 'stay')]).to.deep.equal([RED, BLUE]);
    const [r, , b] = await fillOf(map, 'ramen');
    expect(r).to.be.above(b + 20);
  });
});

describe('a map in a page', () => {
  it('wraps a long label, and shows markup in one as text', async () => {
    const label = '<img src=x onerror="window.ran = true">';
    const map = await mount(undefined, {data: {nodes: [{id: 'a', label}, {id: 'b', label: 'word '.repeat(40), parent: 'a'}]}});
    expect(map.nodeRect('b').width).to.be.at.most(260);
    expect(map.nodeRect('b').height).to.be.above(80);
    expect(map.nodeRect('a').width).to.be.above(200);
    expect([map.shadowRoot.querySelector('img'), window.ran]).to.deep.equal([null, undefined]);
  });

  it('has a size of its own wherever it is put', async () => {
    for (const style of ['', 'display: flex', 'display: grid; place-items: center', 'display: inline-block']) {
      for (const own of ['', 'height: 100%']) {
        const {width, height} = (await fixture(`<div style="${style}"><mind-map style="${own}"></mind-map></div>`)).firstChild.getBoundingClientRect();
        expect(Math.min(width, height), `${style} ${own}`).to.be.at.least(280);
      }
    }
  });

  it('settles while hidden, and is drawn and fitted when shown', async () => {
    const map = await mount('<div hidden><mind-map></mind-map></div>', {data: await sample('miserables')});
    expect(map.stats.frames).to.equal(0);
    await repainted(map, () => (map.parentElement.hidden = false));
    await map.whenSettled();
    const box = map.getBoundingClientRect();
    const rects = map.data.nodes.map(({id}) => map.nodeRect(id));
    expect(rects.every(({left, right, top, bottom}) => left > box.left && right < box.right && top > box.top && bottom < box.bottom)).to.equal(true);
    expect(Math.max(...rects.map(({right}) => right)) - Math.min(...rects.map(({left}) => left))).to.be.above(400);
  });

  inChromium('stays sharp, and clicks land, when the pixel ratio changes', async () => {
    const map = await mount(undefined, {data: trip()});
    try {
      for (const [deviceScaleFactor, id] of [[2, 'inn'], [1.25, 'ramen']]) {
        await devtools('Emulation.setDeviceMetricsOverride', {width: 800, height: 600, deviceScaleFactor, mobile: false});
        await map.whenPainted();
        expect(map.shadowRoot.querySelector('canvas').width).to.equal(760 * deviceScaleFactor);
        await click(centre(map, id));
        expect(map.selection).to.deep.equal([id]);
      }
    } finally {
      await devtools('Emulation.setDeviceMetricsOverride', {width: 800, height: 600, deviceScaleFactor: 1, mobile: false});
    }
  });

  it('schedules nothing at rest', async () => {
    const map = await mount('<mind-map animation></mind-map>', {data: await sample('miserables')});
    await aTimeout(100);
    const {stats} = map;
    const waiting = aTimeout(400);
    const calls = [];
    const real = {requestAnimationFrame, setTimeout, setInterval};
    for (const name in real) window[name] = (...args) => (calls.push(name), real[name].apply(window, args));
    await waiting;
    Object.assign(window, real);
    expect([calls, map.stats]).to.deep.equal([[], stats]);
  });

  it('does no work off screen, and goes on when it is back', async () => {
    const map = await mount('<mind-map animation></mind-map>');
    map.data = await sample('miserables');
    await map.whenPainted();
    map.style.marginTop = '5000px';
    await aTimeout(400);
    const {stats} = map;
    await aTimeout(300);
    expect(map.stats).to.deep.equal(stats);
    await repainted(map, () => (map.style.marginTop = ''));
  });

  it('keeps its state when it is moved, or taken out and put back', async () => {
    const map = await mount(withStyle('mind-map::part(node leaf) {background: red}'), {data: trip(), selection: ['food']});
    map.zoomIn();
    map.addNode({id: 'new', parent: 'cost'});
    const {viewport, parentElement} = map;
    parentElement.prepend(map);
    map.remove();
    await aTimeout(30);
    parentElement.append(map);
    await map.whenSettled();
    expect([map.viewport, map.selection, map.canUndo]).to.deep.equal([viewport, ['food'], true]);
    expect(await fillOf(map, 'new')).to.deep.equal(RED);
  });
});
