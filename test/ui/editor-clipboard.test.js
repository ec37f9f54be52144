import {expect} from '@open-wc/testing';
import {mount, trip} from '../support/map.js';
import {clipboardEvent, editable, named, outline, press, select, TRIP} from './editor-support.js';

describe('the clipboard', () => {
  for (const attribute of ['editable', '']) {
    it(`gives a text editor an indented list, ${attribute ? 'with' : 'without'} editable`, async () => {
      const map = await mount(`<div><textarea></textarea><mind-map ${attribute}></mind-map></div>`, {data: trip()});
      const text = map.previousElementSibling;
      await select(map, 'food');
      await press('Control+c');
      await map.whenSettled();
      text.focus();
      await press('Control+v');
      expect([text.value, outline(map)]).to.deep.equal(['Food\n  Ramen\n  Sushi\n', TRIP]);
    });
  }

  it('copies a branch with all its fields and inner edges', async () => {
    const data = {...trip(), edges: [{from: 'ramen', to: 'sushi', label: 'or'}, {from: 'ramen', to: 'inn'}]};
    Object.assign(data.nodes[2], {color: 'red', tags: ['hot'], data: {price: 9}});
    const map = await editable('', data);
    await select(map, 'food');
    await press('Control+c');
    await select(map, 'cost');
    await press('Control+v');
    await map.whenSettled();
    expect(outline(map)).to.contain('Cost(Food(Ramen Sushi))');
    const [ramen, sushi] = map.data.nodes.slice(-2);
    expect(ramen).to.deep.include({color: 'red', tags: ['hot'], data: {price: 9}});
    expect(map.data.edges.slice(2).map(({from, to, label}) => [from, to, label])).to.deep.equal([[ramen.id, sushi.id, 'or']]);
  });

  it('brings nested groups along to a map that lacks them', async () => {
    const groups = [{id: 'outer'}, {id: 'inner', parent: 'outer'}];
    const map = await editable('', {nodes: [{id: 'a', group: 'inner'}], groups});
    await select(map, 'a');
    await press('Control+c');
    map.data = {nodes: []};
    await map.whenSettled();
    await press('Control+v');
    await map.whenSettled();
    expect(map.data.groups).to.have.deep.members(groups);
  });

  it('gives a branch that was cut its ids and outer edges back', async () => {
    const map = await editable('', {...trip(), edges: [{id: 'near', from: 'ramen', to: 'inn'}]});
    await select(map, 'food');
    await press('Control+x');
    await map.whenSettled();
    await select(map, 'cost');
    await press('Control+v');
    await map.whenSettled();
    expect([named(map, 'Food').id, map.data.edges]).to.deep.equal(['food', [{id: 'near', from: 'ramen', to: 'inn'}]]);
  });

  for (const [kind, text, branch] of [
    ['an indented list', 'A\r\n\tB\r\n\t\tC\r\nD', 'A(B(C)) D'],
    ['Markdown', '# A\n- **B**\n  - C', 'A(B(C))'],
    ['Mermaid', 'mindmap\n  root((A))\n    B', 'A(B)'],
    ['notes with commas', 'Paris, France\nRome, Italy\nOslo, Norway', 'Paris, France Rome, Italy Oslo, Norway'],
    ['broken JSON', '{"a": [', '{"a": ['],
    ['markup', '<img src=x onerror=alert(1)>', '<img src=x onerror=alert(1)>'],
  ]) {
    it(`makes a branch of ${kind}, in one undo step`, async () => {
      const map = await editable();
      map.selection = ['cost'];
      map.focus();
      clipboardEvent(map, 'paste', {'text/plain': text, 'application/x-mind-map+json': kind === 'broken JSON' ? '{"nodes": 1}' : ''});
      await map.whenSettled();
      expect(outline(map)).to.equal(TRIP.replace('Cost', `Cost(${branch})`));
      map.undo();
      expect(outline(map)).to.equal(TRIP);
    });
  }
});
