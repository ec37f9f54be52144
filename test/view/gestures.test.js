import {aTimeout, expect, fixture} from '@open-wc/testing';
import {emulateMedia, resetMouse, sendKeys} from '@web/test-runner-commands';
import {centre, click, drag, inChromium, mount, moveMouse, record, sample, swipe, trip, wheel} from '../support/map.js';

const CTRL = 2;
const near = (a, b, tolerance = 1.5) => a.forEach((value, axis) => expect(value).to.be.closeTo(b[axis], tolerance));
const plus = ([x, y], dx, dy) => [x + dx, y + dy];
const longPage = '<div style="height: 3000px"><mind-map></mind-map></div>';

afterEach(async () => {
  await resetMouse();
  scrollTo(0, 0);
});

describe('the mouse', () => {
  it('selects, adds with Shift, activates with a double click, and clears on the canvas', async () => {
    const map = await mount(undefined, {data: trip()});
    const [selections, activations, hovers] = ['mm-select', 'mm-activate', 'mm-hover'].map((type) => record(map, type));
    await click(centre(map, 'food'));
    await sendKeys({down: 'Shift'});
    await click(centre(map, 'inn'));
    await sendKeys({up: 'Shift'});
    await click([30, 30]);
    expect(selections.map(({ids}) => ids)).to.deep.equal([['food'], ['food', 'inn'], []]);
    await moveMouse(centre(map, 'cost'));
    await Promise.all([click(centre(map, 'cost')), aTimeout(20).then(() => click(centre(map, 'cost')))]);
    expect(activations).to.deep.equal([{id: 'cost'}]);
    await aTimeout(60);
    expect(hovers.at(-1)).to.deep.equal({id: 'cost'});
  });

  it('picks an edge, but a node wins over a line under it', async () => {
    const nodes = [{id: 'a', x: 0, y: 0}, {id: 'b', x: 400, y: 0}];
    const map = await mount(undefined, {data: {nodes, edges: [{id: 'e', from: 'a', to: 'b'}]}});
    const [x, y] = centre(map, 'a');
    await click([x + 100, y + 2]);
    expect(map.edgeSelection).to.deep.equal(['e']);
    const end = [map.nodeRect('a').right - 1, y];
    expect([map.nodeAt(...end), map.edgeAt(...end)]).to.deep.equal(['a', undefined]);
  });

  it('folds and unfolds by the badge', async () => {
    const map = await mount(undefined, {data: trip()});
    for (const collapsed of [true, false]) {
      await click([map.nodeRect('food').right + 12, centre(map, 'food')[1]]);
      await map.whenSettled();
      expect(map.isCollapsed('food')).to.equal(collapsed);
    }
  });

  it('pans, and the view then stops following the map', async () => {
    const map = await mount(undefined, {data: trip()});
    const before = centre(map, 'trip');
    await drag([40, 40], [140, 90]);
    map.addNode({parent: 'ramen', label: 'A long label that widens the map'});
    await map.whenSettled();
    near(centre(map, 'trip'), plus(before, 100, 50));
  });

  it('glides on after a fling, and comes to rest', async () => {
    const map = await mount('<mind-map animation></mind-map>', {data: trip()});
    const [x] = centre(map, 'trip');
    const stage = map.shadowRoot.querySelector('.stage');
    for (const [step, type] of ['pointerdown', 'pointermove', 'pointermove', 'pointerup'].entries()) {
      const event = new PointerEvent(type, {bubbles: true, composed: true, pointerType: 'mouse', clientX: 30 + 20 * Math.min(step, 2), clientY: 30});
      stage.dispatchEvent(Object.defineProperty(event, 'timeStamp', {value: 1000 + 16 * step}));
    }
    await map.whenSettled();
    expect(centre(map, 'trip')[0] - x).to.be.within(100, 400);
  });

  it('carries a branch without changing data, and puts it back on Escape', async () => {
    const map = await mount(undefined, {data: trip()});
    const [food, ramen] = [centre(map, 'food'), centre(map, 'ramen')];
    await drag(food, plus(food, 40, -120), () => sendKeys({press: 'Escape'}));
    near(centre(map, 'food'), food);
    await drag(food, plus(food, 40, -120));
    await map.whenSettled();
    near(centre(map, 'food'), plus(food, 40, -120));
    near(centre(map, 'ramen'), plus(ramen, 40, -120));
    expect(map.data.nodes).to.deep.equal(trip().nodes);
  });

  it('pulls the neighbours of a dragged node along in a force layout, which then rests', async () => {
    const map = await mount(undefined, {data: await sample('miserables')});
    const [from, neighbour] = [centre(map, '0'), centre(map, '1')];
    const to = plus(from, from[0] > 380 ? -250 : 250, 0);
    await drag(from, to, async () => {
      for (let i = 0; i < 100 && Math.abs(centre(map, '1')[0] - neighbour[0]) < 40; i++) await aTimeout(50);
      near(centre(map, '0'), to, 2);
      expect(Math.abs(centre(map, '1')[0] - neighbour[0])).to.be.at.least(40);
    });
    await map.whenSettled();
    const {ticks} = map.stats;
    await aTimeout(150);
    expect(map.stats.ticks).to.equal(ticks);
  });

  it('lands clicks and drags inside another shadow root, under a scale', async () => {
    const holder = await fixture('<div style="transform: scale(.5); transform-origin: 60px 40px"></div>');
    const map = Object.assign(document.createElement('mind-map'), {data: trip(), animation: 'none'});
    holder.attachShadow({mode: 'open'}).append(map);
    await map.whenSettled();
    const inn = centre(map, 'inn');
    await click(inn);
    expect(map.selection).to.deep.equal(['inn']);
    await drag(inn, plus(inn, 0, 60));
    near(centre(map, 'inn'), plus(inn, 0, 60));
  });
});

describe('in a long page', () => {
  inChromium('the wheel scrolls the page until the map is clicked, and then pans', async () => {
    const map = await mount(longPage, {data: trip()});
    const {y} = map.viewport;
    await wheel([300, 300], 60);
    for (let i = 0; i < 50 && scrollY < 60; i++) await aTimeout(30);
    expect([scrollY, map.viewport.y]).to.deep.equal([60, y]);
    await click([40, 100]);
    await wheel([300, 300], 50);
    await map.whenSettled();
    expect([scrollY, map.viewport.y]).to.deep.equal([60, y + 50]);
  });

  inChromium('Ctrl+wheel zooms about the cursor, within the limits', async () => {
    const map = await mount(longPage, {data: trip(), maxZoom: 2});
    const point = centre(map, 'sushi').map(Math.round);
    for (let i = 0; i < 6; i++) await wheel(point, -120, CTRL);
    await map.whenSettled();
    expect([map.viewport.zoom, scrollY]).to.deep.equal([2, 0]);
    near(centre(map, 'sushi'), point);
  });

  inChromium('two fingers zoom about their midpoint, and one scrolls the page', async () => {
    const map = await mount(longPage, {data: trip()});
    const middle = centre(map, 'trip');
    await swipe([plus(middle, -60, 0), plus(middle, -120, 0)], [plus(middle, 60, 0), plus(middle, 120, 0)]);
    await map.whenSettled();
    expect(map.viewport.zoom).to.be.closeTo(2, 0.05);
    near(centre(map, 'trip'), middle, 3);
    const {viewport} = map;
    await swipe([[60, 400], [60, 200]]);
    await aTimeout(100);
    expect(scrollY).to.be.above(50);
    expect(map.viewport).to.deep.equal(viewport);
  });
});

describe('the view', () => {
  it('fits a large map below min-zoom, and zooms by 1.2 about the centre', async () => {
    const map = await mount('<mind-map min-zoom="0.5" fit-padding="40"></mind-map>', {data: await sample('flare')});
    const rects = map.data.nodes.map(({id}) => map.nodeRect(id));
    expect(Math.min(...rects.map(({top}) => top)) - map.getBoundingClientRect().top).to.be.closeTo(40, 1);
    const fitted = map.viewport;
    map.zoomOut();
    expect(map.viewport).to.deep.equal(fitted);
    map.zoomIn();
    expect(map.viewport).to.deep.equal({...fitted, zoom: fitted.zoom * 1.2});
  });

  it('starts on the first root at zoom 1 with fit="none", and reports moves', async () => {
    const map = await mount('<mind-map fit="none"></mind-map>', {data: await sample('flare')});
    expect(map.viewport).to.deep.equal({...map.positionOf('1'), zoom: 1});
    const viewports = record(map, 'mm-viewport');
    map.centerOn('7');
    await map.whenSettled();
    expect(viewports.at(-1)).to.deep.equal({...map.positionOf('7'), zoom: 1});
    expect(() => (map.viewport = {zoom: NaN})).to.throw('zoom = NaN');
    expect(() => (map.viewport = 'big')).to.throw('"big"');
    expect(() => map.fitView('7')).to.throw('array');
    expect(() => map.fitView(['nobody'])).to.throw('"nobody"');
  });

  inChromium('moves on a spring, unless the user prefers reduced motion', async () => {
    const map = await mount('<mind-map animation></mind-map>', {data: trip()});
    map.zoomIn();
    expect(map.viewport.zoom).to.be.closeTo(1, 1e-9);
    await map.whenSettled();
    expect(map.viewport.zoom).to.equal(1.2);
    await emulateMedia({reducedMotion: 'reduce'});
    map.zoomOut();
    const {zoom} = map.viewport;
    await emulateMedia({reducedMotion: 'no-preference'});
    expect(zoom).to.equal(1);
  });
});
