import {expect} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import {centre, click, drag, fillOf, inChromium, mount, swipe} from '../support/map.js';

const at = (id, x, y, z, more) => ({id, x, y, z, pinned: true, width: 80, height: 30, label: '', ...more});
const axes = (more) => ({
  nodes: [at('near', 0, 0, 150, more), at('far', 0, 0, -150, more), at('east', 200, 0, 0), at('west', -200, 0, 0), at('up', 0, -150, 0), at('down', 0, 150, 0)],
  edges: [{id: 'link', from: 'near', to: 'east'}],
});
const ring = () => ({
  nodes: [...'abcdefgh'].map((id) => ({id})),
  edges: [...'abcdefgh'].flatMap((from, k, all) => [1, 3].map((step) => ({from, to: all[(k + step) % 8]}))),
});
const solid = (data = axes(), attributes = '') => mount(`<mind-map layout="force3" ${attributes}></mind-map>`, {data});
const away = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const corner = (map) => [map.getBoundingClientRect().x + 30, map.getBoundingClientRect().y + 30];
const plus = ([x, y], dx, dy) => [x + dx, y + dy];
const frontmost = (map) => map.data.nodes.map(({id}) => id).filter((id) => map.nodeAt(...centre(map, id)) === id)
  .reduce((a, b) => (map.positionOf(b).z > map.positionOf(a).z ? b : a));

async function turn(map, yaw, pitch = 0) {
  map.viewport = {yaw, pitch};
  await map.whenSettled();
}

describe('a map in 3D', () => {
  it('shows nearer nodes larger, and picks the one in front from either side', async () => {
    const map = await solid();
    expect(map.viewport).to.include({yaw: 0, pitch: 0});
    expect(map.nodeRect('near').width).to.be.above(1.4 * map.nodeRect('far').width);
    expect(map.nodeAt(...centre(map, 'far'))).to.equal('near');
    await turn(map, Math.PI);
    await click(centre(map, 'near'));
    expect(map.selection).to.eql(['far']);
  });

  it('paints the front node over the one behind, and fades what is far', async () => {
    const data = axes();
    [data.nodes[0].color, data.nodes[1].color] = ['#ff0000', '#0000ff'];
    const map = await solid(data, 'theme="light"');
    expect(await fillOf(map, 'far')).to.eql([255, 0, 0]);
    await turn(map, 0.7, 0.7);
    const [red, , blue] = await fillOf(map, 'far');
    expect(red).to.be.within(60, 200);
    expect(blue).to.be.above(245);
  });

  it('keeps positions in map units however it is turned, with edges on the outlines', async () => {
    const map = await solid();
    await turn(map, 1, -0.5);
    expect(map.positionOf('near')).to.eql({x: 0, y: 0, z: 150});
    const {x, y, zoom} = map.viewport;
    const frame = map.getBoundingClientRect();
    const end = map.edgePoints('link').at(-1);
    const client = [frame.x + frame.width / 2 + (end.x - x) * zoom, frame.y + frame.height / 2 + (end.y - y) * zoom];
    const inward = centre(map, 'east').map((value, axis) => (value - client[axis]) / away(centre(map, 'east'), client));
    expect(map.nodeAt(...plus(client, 2 * inward[0], 2 * inward[1]))).to.equal('east');
    expect(map.nodeAt(...plus(client, -2 * inward[0], -2 * inward[1]))).to.equal(undefined);
  });

  it('fits what is seen from the present side', async () => {
    const map = await mount('<mind-map layout="subspace3" style="width: 300px; height: 240px"></mind-map>', {data: ring()});
    await turn(map, 2, 0.6);
    map.fitView();
    await map.whenSettled();
    const frame = map.getBoundingClientRect();
    const rects = map.data.nodes.map(({id}) => map.nodeRect(id));
    const margins = rects.flatMap(({left, top, right, bottom}) => [left - frame.left, top - frame.top, frame.right - right, frame.bottom - bottom]);
    expect(Math.min(...margins)).to.be.at.least(23.5);
    expect(map.viewport).to.include({yaw: 2, pitch: 0.6});
  });

  it('orbits under a drag, with the near side following the pointer, and pans with Shift', async () => {
    const map = await solid();
    const [before, near] = [map.viewport, centre(map, 'near')];
    await drag(corner(map), plus(corner(map), 90, 60));
    expect(map.viewport).to.include({x: before.x, y: before.y, zoom: before.zoom});
    expect(centre(map, 'near')[0]).to.be.above(near[0] + 40);
    expect(centre(map, 'near')[1]).to.be.above(near[1] + 20);
    const {yaw, pitch} = map.viewport;
    await sendKeys({down: 'Shift'});
    await drag(corner(map), plus(corner(map), 50, 0));
    await sendKeys({up: 'Shift'});
    expect(map.viewport).to.include({yaw, pitch});
    expect(map.viewport.x).to.be.closeTo(before.x - 50 / before.zoom, 1);
  });

  it('turns about what is in view, when that is far from the centre', async () => {
    const map = await solid();
    map.viewport = {x: 200, y: 0, zoom: 3};
    const before = centre(map, 'east');
    await drag(corner(map), plus(corner(map), 150, 40));
    expect(map.viewport.yaw).to.be.above(0.5);
    expect(away(centre(map, 'east'), before)).to.be.below(1);
  });

  it('spins on after a flick, and comes to rest', async () => {
    const map = await solid(axes(), 'animation="{}"');
    const [x, y] = corner(map);
    const events = [];
    for (const [k, type] of ['down', 'move', 'move', 'move', 'up'].entries()) {
      // Made apart in time and sent together, so that the speed doesn't depend on how busy the machine is.
      for (const until = performance.now() + 5; performance.now() < until;);
      events.push(new PointerEvent(`pointer${type}`, {clientX: x + 20 * Math.min(k, 3), clientY: y, pointerType: 'mouse', bubbles: true, composed: true}));
    }
    for (const event of events) map.shadowRoot.querySelector('.stage').dispatchEvent(event);
    const released = map.viewport.yaw;
    await map.whenSettled();
    expect(map.viewport.yaw).to.be.above(released + 0.2);
  });

  inChromium('pans with two fingers', async () => {
    const map = await solid();
    const {x} = map.viewport;
    await swipe(...[0, 60].map((dy) => [plus(corner(map), 0, dy), plus(corner(map), 80, dy)]));
    expect(map.viewport.yaw).to.equal(0);
    expect(map.viewport.x).to.be.below(x - 40);
  });

  it('drags a node in the plane of the screen, and saves all three coordinates', async () => {
    const map = await solid(axes(), 'editable');
    await turn(map, Math.PI / 2);
    const [from, other] = [centre(map, 'up'), centre(map, 'down')];
    await drag(from, plus(from, 120, -30));
    await map.whenSettled();
    expect(away(centre(map, 'up'), plus(from, 120, -30))).to.be.below(1.5);
    expect(away(centre(map, 'down'), other)).to.be.below(0.5);
    const {x, z} = map.graph.node('up');
    expect(x).to.be.closeTo(0, 0.1);
    expect(z).to.be.closeTo(120 / map.viewport.zoom, 2);
  });

  it('has a dragged node pull its neighbours', async () => {
    const map = await solid(ring());
    const id = frontmost(map);
    const neighbour = map.data.edges.find(({from}) => from === id).to;
    const [from, before] = [centre(map, id), map.positionOf(neighbour).x];
    await drag(from, plus(from, 250, 0), async () => {
      for (let k = 0; k < 400 && map.positionOf(neighbour).x < before + 20; k++) await new Promise(requestAnimationFrame);
      expect(map.positionOf(neighbour).x).to.be.above(before + 20);
      expect(away(centre(map, id), plus(from, 250, 0))).to.be.below(1.5);
    });
  });

  it('moves from 3D to 2D without a jump, and then pans again', async () => {
    const map = await solid(ring(), 'animation=\'{"stiffness": 120}\'');
    await turn(map, 1.2, 0.4);
    const before = centre(map, 'a');
    let first;
    map.addEventListener('mm-layout', ({detail}) => detail.progress === 1 && (first ??= centre(map, 'a')));
    map.layout = 'grid';
    await map.whenSettled();
    expect(away(first, before)).to.be.below(1);
    expect(away(centre(map, 'a'), before)).to.be.above(5);
    expect(map.viewport).to.have.keys('x', 'y', 'zoom');
    expect(map.positionOf('a')).to.have.keys('x', 'y');
    const {x} = map.viewport;
    await drag(corner(map), plus(corner(map), 50, 0));
    expect(map.viewport.x).to.be.below(x - 20);
  });

  it('scales rich content with its node', async () => {
    const card = (id, z) => `<mm-node id="${id}" x="${z}" y="0" z="${z}" pinned><div style="width: 100px; height: 40px"></div></mm-node>`;
    const map = await mount(`<mind-map layout="force3">${card('near', 150)}${card('far', -150)}</mind-map>`);
    const [near, far] = [...map.querySelectorAll('div')].map((content) => content.getBoundingClientRect());
    expect(near.width / far.width).to.be.above(1.3).and.closeTo(map.nodeRect('near').width / map.nodeRect('far').width, 0.02);
    expect(away([near.x + near.width / 2, near.y + near.height / 2], centre(map, 'near'))).to.be.below(1);
  });

  it('exports the side that is seen', async () => {
    const map = await solid();
    const widthOf = async () => (await createImageBitmap(await map.export('png', {scale: 1}))).width;
    const front = await widthOf();
    await turn(map, Math.PI / 2);
    expect(await widthOf()).to.be.closeTo(front - 100, 10);
  });
});
