import {expect} from '@open-wc/testing';
import {centre, fillOf, mount, moveMouse, screen, trip} from '../support/map.js';
import {BLUE, eventually, inkIn, RED, styled, WHITE} from './support.js';

const BASE = 'mind-map::part(node) {background: white; color: red; font: 20px/24px sans-serif; padding: 10px; border: none; border-radius: 0}';

/** A map of one node under a rule, with the node's box and the red ink around it. */
async function under(rule, fields = {}) {
  document.querySelector('mind-map')?.parentElement.remove();
  const map = await mount(styled(`${BASE} mind-map::part(node) {${rule}}`), {data: {nodes: [{id: 'a', label: 'Hill', ...fields}]}});
  const box = map.nodeRect('a');
  return {box, ink: await inkIn({left: box.left - 20, top: box.top - 20, right: box.right + 20, bottom: box.bottom + 20}, RED, 100), at: await screen()};
}

describe('a node honours', () => {
  before(() => moveMouse([0, 0]));

  it('color and font-*', async () => {
    const plain = await under('');
    expect(plain.ink.count).to.be.above(30);
    expect((await under('color: blue')).ink.count).to.equal(0);
    expect((await under('font-weight: 900')).ink.count).to.be.above(plain.ink.count * 1.2);
    expect((await under('font-size: 40px')).box.width - 20).to.be.closeTo(2 * (plain.box.width - 20), 2);
    // Measured, as a machine without fonts of its own has no monospace that differs.
    const monospace = Object.assign(document.createElement('canvas').getContext('2d'), {font: '20px monospace'});
    expect((await under('font-family: monospace')).box.width - 20).to.be.closeTo(monospace.measureText('Hill').width, 2);
    expect((await under('font-style: italic')).ink.count).to.not.equal(plain.ink.count);
    expect((await under('font-variant-caps: small-caps')).box.width).to.be.above(plain.box.width + 2);
  });

  it('line-height, padding and max-width', async () => {
    expect((await under('line-height: 2', {label: 'a\nb'})).box.height).to.equal(100);
    const {box, ink} = await under('padding: 2px 4px 30px 50px');
    expect([box.height, Math.round((ink.left - box.left) / 10)]).to.deep.equal([56, 5]);
    expect(box.bottom - ink.bottom).to.be.above(30);
    const narrow = await under('max-width: 70px', {label: 'Hill Hill Hill'});
    expect([narrow.box.width <= 70, narrow.box.height]).to.deep.equal([true, 92]);
  });

  it('text-align and text-decoration', async () => {
    const left = await under('text-align: left', {width: 200});
    expect(left.ink.left - left.box.left).to.be.closeTo(11, 2);
    const right = await under('text-align: end', {width: 200, icon: 'I'});
    expect(right.box.right - right.ink.right).to.be.closeTo(11, 2);
    expect((await under('text-decoration: underline')).ink.bottom).to.be.above(left.ink.bottom + 1);
    expect((await under('text-decoration: line-through')).ink.count).to.be.above((await under('')).ink.count + 15);
  });

  it('border-*', async () => {
    const {box, at} = await under('border: 6px solid blue');
    expect([box.height, at([box.left + 2, box.top + 2]), at([box.left + 9, box.top + 9])]).to.deep.equal([56, BLUE, WHITE]);
    const solid = await under('border: 2px solid red', {label: ''});
    expect((await under('border: 2px dashed red', {label: ''})).ink.count / solid.ink.count).to.be.within(0.3, 0.8);
    const round = await under('background: blue; border-radius: 20px');
    expect([round.at([round.box.left + 2, round.box.top + 2]), round.at([round.box.left + 9, round.box.top + 9])]).to.deep.equal([WHITE, BLUE]);
  });

  it('a border on one side, a radius for each corner and one in per cent', async () => {
    const {box, at} = await under('border-left: 6px solid blue; border-bottom: 4px solid red');
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    expect([box.height, at([box.left + 2, y]), at([x, box.bottom - 2]), at([box.right - 2, y]), at([x, box.top + 2])]).to.deep.equal([48, BLUE, RED, WHITE, WHITE]);
    const leaf = await under('background: blue; border-radius: 0 20px');
    expect([leaf.at([leaf.box.left + 2, leaf.box.top + 2]), leaf.at([leaf.box.right - 2, leaf.box.top + 2])]).to.deep.equal([BLUE, WHITE]);
    expect((await under('background: red; border-radius: 50%', {width: 160, height: 80})).ink.count / 12_800).to.be.closeTo(0.785, 0.02);
  });

  it('outline, box-shadow and opacity', async () => {
    const ring = await under('outline: 4px solid blue; outline-offset: 4px');
    expect([2, 6].map((away) => ring.at([ring.box.left - away, ring.box.top + 20]))).to.deep.equal([WHITE, BLUE]);
    const {box, at} = await under('box-shadow: 10px 10px 0 blue');
    expect([at([box.right + 5, box.bottom + 5]), at([box.right - 4, box.bottom - 4]), at([box.left - 4, box.top + 20])]).to.deep.equal([BLUE, WHITE, WHITE]);
    const faint = await under('background: blue; opacity: 0.5');
    expect(faint.at([faint.box.left + 4, faint.box.top + 4])[0]).to.be.closeTo(127, 2);
  });

  it('the colour of its text for a border, an outline or a shadow that names none', async () => {
    const {box, at} = await under('color: blue; box-shadow: 8px 0 0; border: 4px solid');
    expect([at([box.left + 2, box.top + 20]), at([box.right + 4, box.top + 20])]).to.deep.equal([BLUE, BLUE]);
  });
});

describe('parts', () => {
  it('carry each state', async () => {
    const map = await mount(styled(''), {data: trip()});
    const sheet = map.previousElementSibling.sheet;
    map.toggle('stay', true);
    map.selection = ['ramen'];
    map.find('sushi');
    await map.whenSettled();
    await moveMouse(centre(map, 'cost'));
    const shown = ['trip', 'food', 'ramen', 'sushi', 'stay', 'cost'];
    const expected = {root: 'trip', leaf: 'ramen sushi cost', 'depth-1': 'food stay cost', collapsed: 'stay', selected: 'ramen', match: 'sushi', hover: 'cost'};
    for (const [state, ids] of Object.entries(expected)) {
      sheet.insertRule(`mind-map::part(node ${state}) {background: red}`);
      await eventually(async () => {
        const at = await screen();
        return shown.filter((id) => String(at([map.nodeRect(id).x + 5, centre(map, id)[1]])) === String(RED)).join(' ') === ids;
      });
      sheet.deleteRule(0);
    }
    await moveMouse([0, 0]);
  });

  it('style branches, edge labels and groups', async () => {
    const data = {...trip(), groups: [{id: 'g', label: 'G'}], edges: [{from: 'ramen', to: 'inn', label: 'Near'}]};
    data.nodes[6].group = 'g';
    const map = await mount(styled(''), {data});
    const sheet = map.previousElementSibling.sheet;
    const red = async (rule) => {
      sheet.insertRule(`mind-map::part${rule}`);
      await map.whenSettled();
      const {x, y} = map.nodeRect('trip');
      const {count} = await inkIn({left: x - 240, right: x + 330, top: y - 90, bottom: y + 130}, RED, 20);
      sheet.deleteRule(0);
      return count;
    };
    const solid = await red('(branch) {stroke: red; stroke-width: 6}');
    expect(solid).to.be.above(1000);
    expect(await red('(branch) {stroke: red; stroke-width: 6; stroke-dasharray: 5; stroke-linecap: butt}') / solid).to.be.within(0.3, 0.65);
    expect(await red('(branch) {stroke: red; stroke-width: 6; opacity: 0.3}')).to.be.below(solid / 20);
    expect(await red('(edge-label) {background: red}')).to.be.above(300);
    expect(await red('(group) {background: red}')).to.be.above(1500);
  });

  it("rank below a record's colour and above the palette", async () => {
    const data = trip();
    Object.assign(data.nodes[4], {part: 'ruled'});
    Object.assign(data.nodes[6], {part: 'ruled', color: 'blue'});
    const map = await mount(styled('mind-map {--mm-branch-1: lime; --mm-branch-2: lime; --mm-root: black} mind-map::part(ruled) {background: red}'), {data});
    const fills = [];
    for (const id of ['trip', 'food', 'stay', 'cost']) fills.push(await fillOf(map, id));
    expect(fills).to.deep.equal([[0, 0, 0], [0, 255, 0], RED, BLUE]);
  });
});
