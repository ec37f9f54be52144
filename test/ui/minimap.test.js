import {expect} from '@open-wc/testing';
import {bigTree, middle, part, press} from '../support/controls.js';
import {click, drag, mount} from '../support/map.js';

const corners = () => ({nodes: [{id: 'a', x: 0, y: 0}, {id: 'b', x: 4000, y: 2400}], layout: {type: 'preset'}});
const windowOf = (map) => part(map, 'minimap').querySelector('.window');

async function zoomedIn(data, attributes = '') {
  const map = await mount(`<mind-map controls="minimap" ${attributes}></mind-map>`, {data});
  map.viewport = {x: 1000, y: 1000, zoom: 1};
  await map.whenSettled();
  return map;
}

describe('the minimap', () => {
  it('centres the view on a click, also under a transform', async () => {
    const map = await zoomedIn(corners(), 'style="transform: scale(.8)"');
    await click(middle(part(map, 'minimap')));
    expect(map.viewport.x).to.be.closeTo(2000, 50);
    expect(map.viewport.y).to.be.closeTo(1200, 50);
    expect(map.viewport.zoom).to.equal(1);
  });

  it('moves its window with the pointer that drags it', async () => {
    const map = await zoomedIn(corners());
    const [x, y] = middle(windowOf(map));
    await drag([x + 5, y], [x + 45, y + 20]);
    await map.whenSettled();
    expect(middle(windowOf(map))[0]).to.be.closeTo(x + 40, 1.5);
    expect(middle(windowOf(map))[1]).to.be.closeTo(y + 20, 1.5);
    expect(map.viewport.x).to.be.above(1900);
  });

  it('never hides the node that the keys go to', async () => {
    const map = await zoomedIn(corners());
    map.selection = ['a'];
    map.focus();
    await press('End');
    await map.whenSettled();
    expect(map.selection).to.deep.equal(['b']);
    expect(map.nodeRect('b').bottom).to.be.below(part(map, 'minimap').getBoundingClientRect().top);
  });

  it('pans with the arrow keys', async () => {
    const map = await zoomedIn(corners());
    part(map, 'minimap').focus();
    await press('ArrowRight');
    expect(map.viewport).to.eql({x: 1152, y: 1000, zoom: 1});
  });

  for (const count of [50, 5000]) {
    it(`draws ${count} nodes again when they change, and not when the view moves`, async () => {
      const map = await zoomedIn(bigTree(count));
      const canvas = part(map, 'minimap').querySelector('canvas');
      const context = canvas.getContext('2d');
      const inked = () => context.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
      expect(inked()).to.equal(true);
      context.reset();
      map.viewport = {x: 0, y: 0, zoom: 0.5};
      await map.whenSettled();
      expect(inked()).to.equal(false);
      map.removeNode('n3');
      await map.whenSettled();
      expect(inked()).to.equal(true);
    });
  }
});
