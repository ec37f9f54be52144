import {expect} from '@open-wc/testing';
import {centre, mount, screen} from '../support/map.js';

const tree = (count, parentOf) => ({nodes: Array.from({length: count}, (_, i) => ({id: i, label: `Node ${i}`, parent: i ? parentOf(i) : null}))});

/** The ids of all that can be hit in the map, tried every few pixels. */
function hittable(map) {
  const {left, top} = map.getBoundingClientRect();
  const found = new Set();
  for (let y = 0; y < 560; y += 12) for (let x = 0; x < 760; x += 24) found.add(map.nodeAt(left + x, top + y));
  return found;
}

describe('a large map', function () {
  this.timeout(120_000);

  for (const [shape, data] of [['a hub with 10,000 children', () => tree(10_001, () => 0)], ['a chain 100,000 deep', () => tree(100_000, (i) => i - 1)]]) {
    it(`shows, edits and folds ${shape}`, async () => {
      const map = await mount(undefined, {data: data()});
      const last = String(map.graph.nodeCount - 1);
      map.addNode({id: 'new', parent: last, color: 'red'});
      map.viewport = {...map.positionOf('new'), zoom: 1};
      await map.whenSettled();
      expect(map.nodeAt(...centre(map, 'new'))).to.equal('new');
      expect((await screen())([map.nodeRect('new').left + 5, centre(map, 'new')[1]])).to.deep.equal([255, 0, 0]);
      map.toggle('0');
      expect(map.nodeRect(last)).to.equal(undefined);
    });
  }

  it('keeps the root and the main branches legible from afar, and marks a match', async () => {
    const map = await mount(undefined, {data: tree(30_000, (i) => Math.floor((i - 1) / 6))});
    expect(map.nodeRect('1').height).to.be.below(1);
    expect([...hittable(map)]).to.include.members(['0', '1', '2', '3', '4', '5', '6']);
    map.style.setProperty('--mm-match', 'red');
    map.find('Node 20000');
    await map.whenPainted();
    expect((await screen())(centre(map, '20000'))).to.deep.equal([255, 0, 0]);
  });

  it('paints a crowd of edges in their own colours, and follows a change', async () => {
    const side = 70;
    const nodes = Array.from({length: side * side}, (_, i) => ({id: i, label: '', width: 2, height: 2, x: (i % side) * 40, y: Math.floor(i / side) * 20}));
    const edges = nodes.slice(side).map(({id}) => ({from: id - side, to: id, color: id % side < side / 2 ? 'red' : 'blue'}));
    const map = await mount(undefined, {data: {nodes, edges, directed: false}});
    const tintAt = async (id) => {
      const [[x, y], pixel] = [centre(map, id), await screen()];
      return Math.sign([-2, -1, 0, 1, 2].reduce((sum, dx) => sum + pixel([x + dx, y + 3])[0] - pixel([x + dx, y + 3])[2] + 1, 0));
    };
    expect([await tintAt(40 * side + 10), await tintAt(40 * side + 60)]).to.deep.equal([1, -1]);
    map.batch(() => map.data.edges.forEach(({id}) => map.updateEdge(id, {color: 'red'})));
    await map.whenPainted();
    expect(await tintAt(40 * side + 60)).to.equal(1);
  });
});
