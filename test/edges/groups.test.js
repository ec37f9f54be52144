import {expect} from '@open-wc/testing';
import {drag, inChromium, mount, screen, trip} from '../support/map.js';
import {at, BACKGROUND, boxOf, client, differs, placed} from './support.js';

/** The inner frame spans x from -54 to 154 and y from -56 to 34; the outer one from -68 to 168, and from -92 to 154. */
const nested = (edges = [], attributes = '') => placed(
  [at('a', 0, 0, {group: 'inner'}), at('b', 100, 0, {group: 'inner'}), at('c', 0, 120, {group: 'outer'}), at('d', 400, -11)],
  edges, {attributes,
    groups: [{id: 'outer', label: 'Outer'}, {id: 'inner', label: 'Inner', parent: 'outer', part: 'hot'}, {id: 'empty'}]});

/** How far each node is moved by a drag of 40 units to the right from a map point. */
async function shifts(map, from) {
  const before = map.data.nodes.map(({id}) => map.positionOf(id).x);
  await drag(client(map, from), client(map, {x: from.x + 40, y: from.y}));
  await map.whenSettled();
  return map.data.nodes.map(({id}, k) => Math.round((map.positionOf(id).x - before[k]) / 10) * 10 + 0);
}

describe('groups', () => {
  inChromium('are framed, nested, and styled by their parts', async () => {
    const map = await nested();
    map.after(Object.assign(document.createElement('style'),
      {textContent: 'mind-map::part(group hot) { background: rgb(255, 200, 0) }'}));
    await map.whenSettled();
    const pixel = await screen();
    expect(pixel(client(map, {x: 50, y: 27}))).to.eql([255, 200, 0]);
    expect(differs(pixel(client(map, {x: 120, y: 100})), BACKGROUND, 5)).to.equal(true);
    expect(pixel(client(map, {x: 180, y: 100}))).to.eql(BACKGROUND);
  });

  it('take edges on their frames, also from inside', async () => {
    const map = await nested([{from: 'd', to: 'inner'}, {from: 'outer', to: 'd', fromAnchor: 'top'}, {from: 'c', to: 'outer'}]);
    expect(map.edgePoints('e0').at(-1).x).to.be.closeTo(154, 0.1);
    expect(map.edgePoints('e1')[0].y).to.be.closeTo(-92, 0.1);
    expect(map.edgePoints('e2').at(-1).y).to.be.closeTo(154, 0.1);
  });

  it('move as one, by the label or the rim, in one step of the history', async () => {
    const map = await nested([], 'editable');
    expect(await shifts(map, {x: -30, y: -40})).to.eql([40, 40, 0, 0]);
    map.undo();
    await map.whenSettled();
    expect(map.data.nodes.map(({x}) => x)).to.eql([0, 100, 0, 400]);
    expect(await shifts(map, {x: 100, y: 153})).to.eql([40, 40, 40, 0]);
  });

  it('leave the inside of a frame that fills the view for panning', async () => {
    const map = await nested([], 'fit="none"');
    map.viewport = {x: 50, y: 340, zoom: 1};
    await map.whenSettled();
    expect(await shifts(map, {x: 100, y: 100})).to.eql([0, 0, 0, 0]);
    expect(map.viewport.x).to.be.below(30);
  });

  it('surround whole branches in a mind map, and the fit has room for that', async () => {
    const data = trip();
    data.nodes[1].group = 'g';
    const map = await mount('<mind-map fit-padding="0" style="height: 90px"></mind-map>',
      {data: {...data, groups: [{id: 'g', label: 'Eat'}], edges: [{id: 'e', from: 'g', to: 'cost', fromAnchor: 'top'}]}});
    const [food, ramen] = ['food', 'ramen'].map((id) => boxOf(map, id));
    const top = map.edgePoints('e')[0];
    expect(top.y).to.be.closeTo(ramen.y - ramen.height / 2 - 36, 0.2);
    expect(top.x).to.be.within(Math.min(food.x, ramen.x), Math.max(food.x, ramen.x));
    expect(client(map, top)[1]).to.be.at.least(map.getBoundingClientRect().top - 0.5);
  });

  it('stay where they are dropped in a layered drawing, and the rest stays too', async () => {
    const nodes = [{id: 'a'}, {id: 'b', group: 'g'}, {id: 'c', group: 'g'}];
    const map = await mount('<mind-map layout="layered"></mind-map>',
      {data: {nodes, groups: [{id: 'g', label: 'Both'}], edges: [{from: 'a', to: 'b'}, {from: 'b', to: 'c'}]}});
    const {x, y, height} = boxOf(map, 'b');
    expect(await shifts(map, {x: x + 10, y: y - height / 2 - 20})).to.eql([0, 40, 40]);
  });

  it('hold no stranger in a force layout', async () => {
    const nodes = Array.from({length: 18}, (_, k) => ({id: `n${k}`, group: ['g', 'h', undefined][k % 3]}));
    const edges = nodes.flatMap(({id}, k) => [1, 4].map((step) => ({from: id, to: `n${(k + step) % 18}`})));
    const map = await mount('<mind-map layout="force"></mind-map>', {data: {nodes, edges, groups: [{id: 'g', label: 'G'}, {id: 'h', label: 'H'}]}});
    for (const group of ['g', 'h']) {
      const boxes = (inside) => nodes.filter((node) => (node.group === group) === inside).map(({id}) => boxOf(map, id));
      const spans = (box, axis, size) => boxes(true).some((own) => own[axis] - own[size] / 2 - 14 < box[axis] + box[size] / 2) &&
        boxes(true).some((own) => own[axis] + own[size] / 2 + 14 > box[axis] - box[size] / 2);
      expect(boxes(false).filter((box) => spans(box, 'x', 'width') && spans(box, 'y', 'height'))).to.eql([]);
    }
  });
});
