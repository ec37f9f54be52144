import {expect} from '@open-wc/testing';
import {centre, inChromium, mount, screen, trip} from '../support/map.js';
import {blockFont, BLUE, eventually, inkIn, picture, RED, styled, WHITE} from './support.js';

const one = (fields) => ({data: {nodes: [{id: 'a', ...fields}]}});

describe('shapes', () => {
  it('each cover their own share of the box', async () => {
    const map = await mount(styled(''));
    const shares = {rect: 1, rounded: 0.97, pill: 0.893, hexagon: 0.85, ellipse: 0.785, diamond: 0.5, underline: 0};
    for (const [shape, share] of Object.entries(shares)) {
      map.data = one({shape, label: '', color: 'red', width: 100, height: 50}).data;
      await map.whenSettled();
      expect((await inkIn(map.nodeRect('a'), RED, 127)).count / 5000, shape).to.be.closeTo(share, 0.025);
    }
  });

  it('keep room for the labels of dots in a tree', async () => {
    const nodes = [{id: 'a'}, ...['b', 'c'].map((id) => ({id, parent: 'a', shape: 'dot', side: 'right', label: 'Two\nlines'}))];
    const map = await mount(styled(''), {data: {nodes}});
    expect(map.nodeRect('b').width).to.equal(12);
    expect(map.nodeRect('c').top - map.nodeRect('b').bottom).to.be.above(38);
  });
});

describe('an image', () => {
  it('is drawn in its proportions, within a bound', async () => {
    const map = await mount(styled(''), one({image: picture(4000, 1000)}));
    const {left, top, right, bottom} = await inkIn(map.nodeRect('a'), RED);
    expect(right - left).to.be.closeTo(200, 1.5);
    expect(bottom - top).to.be.closeTo(50, 1.5);
    expect(map.stats.renderer).to.equal('worker');
  });

  it('shrinks into a node of a given size', async () => {
    const map = await mount(styled(''), one({image: picture(300, 300), width: 140, height: 120}));
    const {left, top, right, bottom} = await inkIn(map.getBoundingClientRect(), RED);
    expect(right - left).to.be.closeTo(bottom - top, 1.5).and.within(40, 100);
    expect(top).to.be.above(map.nodeRect('a').top);
  });

  it('shows a placeholder when it is broken', async () => {
    const map = await mount(styled('mind-map::part(node) {background: white; color: red}'), one({label: '', image: 'data:image/png,broken'}));
    expect(map.nodeRect('a').height).to.be.above(64);
    expect((await inkIn(map.nodeRect('a'), [255, 230, 230], 8)).count).to.be.above(4000);
    expect((await inkIn(map.nodeRect('a'), RED, 130)).count).to.be.above(30);
  });

  it('is asked for once, when it comes into view or is exported', async () => {
    const url = (name) => `/demo/data/hills.svg?${name}`;
    const requests = (name) => performance.getEntriesByName(new URL(url(name), location).href).length;
    const nodes = [{id: 'a', x: 0, y: 0}, {id: 'b', x: 5000, y: 0, image: url('b')}, {id: 'c', x: 9000, y: 0, image: url('c')}];
    const map = await mount(styled('', 'layout="preset"'), {data: {nodes}});
    expect([requests('b'), requests('c')]).to.deep.equal([0, 0]);
    for (const zoom of [1, 3]) {
      map.viewport = {x: 5000, y: 0, zoom};
      await map.whenSettled();
    }
    expect([requests('b'), requests('c')]).to.deep.equal([1, 0]);
    expect((await (await map.export('svg')).text()).match(/data:image\//g)).to.have.length(2);
  });

  it('from an origin without CORS is shown, and spoils no export', async () => {
    const map = await mount(styled(''), one({image: `http://localhost:${location.port}/demo/data/hills.svg`}));
    expect((await inkIn(map.nodeRect('a'), [0xbf, 0xe0, 0xf7], 6)).count).to.be.above(3000);
    expect((await map.export('png')).size).to.be.above(500);
  });
});

describe('a web font that arrives late', () => {
  const sheet = (family) => styled(`mind-map::part(node) {font: 20px/1 ${family}, serif; color: red; background: white; padding: 10px}`);
  const source = (bytes) => `url(${URL.createObjectURL(new Blob([bytes]))})`;
  const declare = (map, css) => map.before(Object.assign(document.createElement('style'), {textContent: css}));

  /** Without asking the map for anything but boxes. */
  async function expectBlocks(map, renderer) {
    await eventually(() => map.nodeRect('a').width === 100);
    await eventually(async () => (await inkIn(map.nodeRect('a'), RED)).count > 1500 && map.stats.renderer === renderer);
  }

  it('is used by the worker, and boxes fit again', async () => {
    const map = await mount(sheet('Late'), one({label: 'iiii'}));
    expect(map.nodeRect('a').width).to.be.below(60);
    declare(map, `@media screen { @font-face {font-family: "Late"; font-weight: 100 900; unicode-range: U+20-7e; src: ${source(blockFont())}} }`);
    await expectBlocks(map, 'worker');
  });

  it('is painted by the page when a script made it', async () => {
    const map = await mount(sheet('Made'), one({label: 'iiii'}));
    const face = await new FontFace('Made', blockFont()).load();
    document.fonts.add(face);
    await expectBlocks(map, 'main').finally(() => document.fonts.delete(face));
  });

  // Firefox goes on painting with a face after it is withdrawn.
  inChromium('is no longer used once the page has withdrawn it', async () => {
    const map = await mount(sheet('Gone'), one({label: 'iiii'}));
    declare(map, `@font-face {font-family: Gone; src: ${source(blockFont())}}`);
    await expectBlocks(map, 'worker');
    map.previousElementSibling.remove();
    await eventually(() => map.nodeRect('a').width < 60);
    await map.whenSettled();
    expect((await inkIn(map.nodeRect('a'), RED)).count).to.be.below(300);
  });
});

describe('right to left', () => {
  const xs = (map) => map.data.nodes.map(({id}) => Math.round(map.positionOf(id).x - map.positionOf('trip').x) + 0);

  for (const [layout, layoutOptions] of [['mindmap'], ['tree'], ['layered', {direction: 'right'}], ['grid']]) {
    it(`mirrors ${layout} as soon as an ancestor says so, and back`, async () => {
      const map = await mount(styled(''), {data: trip(), layout, layoutOptions});
      const before = xs(map);
      expect(before.some(Boolean)).to.equal(true);
      map.parentElement.dir = 'rtl';
      await eventually(() => xs(map).every((x, i) => Math.abs(x + before[i]) <= 1));
      map.parentElement.dir = 'ltr';
      await eventually(() => xs(map).every((x, i) => Math.abs(x - before[i]) <= 1));
    });
  }

  it('leaves positions and sides that the data gives, and routes end on their nodes', async () => {
    const data = {...trip(), edges: [{id: 'e', from: 'ramen', to: 'cost'}]};
    Object.assign(data.nodes[1], {side: 'right'});
    Object.assign(data.nodes[5], {x: 300, y: 200});
    const map = await mount(styled('', 'dir="rtl" layout="mindmap"'), {data});
    expect(map.positionOf('inn')).to.deep.equal({x: 300, y: 200});
    expect(map.positionOf('food').x).to.be.above(map.positionOf('trip').x);
    Object.assign(map, {layout: 'layered', layoutOptions: {direction: 'right'}});
    await map.whenSettled();
    expect(Math.abs(map.edgePoints('e').at(-1).x - map.positionOf('cost').x)).to.be.at.most(map.nodeRect('cost').width / 2 + 1);
  });

  // The exclamation mark alone is in a font of solid squares.
  it('ends a Hebrew sentence on the left, and an English one on the right, whatever the map says', async () => {
    for (const [dir, label, side] of [['ltr', 'שלום עולם!', -1], ['rtl', 'Hello world!', 1]]) {
      const css = `@font-face {font-family: Bang; unicode-range: U+21; src: url(${URL.createObjectURL(new Blob([blockFont()]))})}`;
      const map = await mount(styled(`${css} mind-map::part(node) {font: 30px Bang, serif; color: red}`, `dir="${dir}"`), one({label}));
      await eventually(async () => {
        const at = await screen();
        const [x, y] = centre(map, 'a');
        const end = x + side * (map.nodeRect('a').width / 2 - 39);
        return [-12, -6, 0, 6, 12].every((step) => String(at([end + step, y + step])) === String(RED));
      });
      map.parentElement.remove();
    }
  });
});

describe('debug', () => {
  it('draws bounds and stats, and takes them away again', async () => {
    const map = await mount(styled('mind-map::part(node) {background: blue}', 'debug'), one({label: '', width: 100, height: 50, shape: 'ellipse'}));
    const {x, y} = map.nodeRect('a');
    const corner = async () => (await screen())([x + 3, y]);
    expect(await corner()).to.not.deep.equal(WHITE);
    expect((await screen())(centre(map, 'a'))).to.deep.equal(BLUE);
    expect(map.shadowRoot.querySelector('[part=debug]').textContent).to.match(new RegExp(`frames +${map.stats.frames}\n`));
    map.debug = false;
    await map.whenSettled();
    expect([await corner(), map.shadowRoot.querySelector('[part=debug]')]).to.deep.equal([WHITE, null]);
  });
});
