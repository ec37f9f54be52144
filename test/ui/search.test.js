import {expect} from '@open-wc/testing';
import {bigTree, focused, part, press, type, use} from '../support/controls.js';
import {centre, click, mount, record, trip} from '../support/map.js';

const result = (map) => part(map, 'search').querySelector('output').textContent;

async function searching(data, attributes = '') {
  const map = await mount(`<mind-map controls="search" ${attributes}></mind-map>`, {data});
  await use(map, 'Search');
  return map;
}

describe('search', () => {
  it('steps through the matches both ways, unfolding them without a change to the data', async () => {
    const map = await searching(trip(), 'editable expand-depth="2"');
    const changes = record(map, 'mm-change');
    await type('N');
    expect(result(map)).to.equal('2 found');
    for (const [key, id, place] of [['Enter', 'ramen', 1], ['Enter', 'inn', 2], ['Enter', 'ramen', 1], ['Shift+Enter', 'inn', 2]]) {
      await press(key);
      await map.whenSettled();
      expect([map.selection, result(map), map.nodeAt(...centre(map, id))]).to.eql([[id], `${place} of 2`, id]);
    }
    expect(changes).to.eql([]);
  });

  it('folds again what only the first letters matched', async () => {
    const map = await searching(trip(), 'expand-depth="2"');
    await type('ra');
    expect(map.isCollapsed('food')).to.equal(false);
    await type('x');
    expect([map.isCollapsed('food'), result(map)]).to.eql([true, 'No matches']);
  });

  it('never steps to a node that has gone', async () => {
    const map = await searching(trip());
    await type('n');
    map.removeNode('ramen');
    await press('Enter');
    expect([map.selection, result(map)]).to.eql([['inn'], '1 of 1']);
  });

  it('opens with Ctrl+F on an editable map without controls, and Escape returns to the map', async () => {
    const map = await mount('<mind-map editable></mind-map>', {data: trip()});
    await click(centre(map, 'cost'));
    await press('Control+f');
    await type('sushi');
    await press('Backspace', 'Enter', 'Escape');
    expect([part(map, 'search'), map.selection, map.data.nodes]).to.eql([null, ['sushi'], trip().nodes]);
    expect(focused(map)).to.not.equal(null);
  });

  it('brings a match of a large map to a size that can be read, however soon Enter comes', async () => {
    const map = await searching(bigTree(20_000));
    await type('topic 19999\n');
    await map.whenSettled();
    expect([map.selection, map.viewport.zoom, map.nodeAt(...centre(map, 'n19999'))]).to.eql([['n19999'], 1, 'n19999']);
  });
});
