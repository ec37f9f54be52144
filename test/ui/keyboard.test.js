import {expect} from '@open-wc/testing';
import {chordOf} from '../../src/input/keys.ts';
import {click, mount, record, sample, trip} from '../support/map.js';
import {editable, fakeKey, field, middle, outline, press, select, TRIP, type} from './editor-support.js';

const between = (attributes) => mount(`<div><button id="before">a</button><mind-map ${attributes}></mind-map><button id="after">b</button></div>`, {data: trip()});
const focused = () => document.activeElement.id || document.activeElement.localName;

describe('the keyboard', () => {
  it('moves through a mind map as it is seen', async () => {
    const map = await mount(undefined, {data: trip()});
    const path = record(map, 'mm-select');
    map.focus();
    await press('ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowRight', 'Home', 'ArrowLeft', 'End');
    expect(path.map(({ids}) => ids[0])).to.deep.equal(['trip', 'food', 'ramen', 'sushi', 'food', 'sushi', 'trip', 'stay', 'cost']);
  });

  for (const [layout, name] of [['mindmap', 'flare'], ['tree', 'flare'], ['radial', 'flare'], ['force', 'miserables'], ['grid', 'miserables'], ['mindmap', 'miserables']]) {
    it(`reaches every node of ${name} in ${layout} by the arrows alone`, async () => {
      const map = await mount(`<mind-map layout="${layout}"></mind-map>`, {data: await sample(name)});
      const {nodes} = map.data;
      const reached = new Set([nodes[0].id]);
      map.focus();
      for (const id of reached) {
        for (const way of ['Left', 'Right', 'Up', 'Down']) {
          map.selection = [id];
          fakeKey(map, `Arrow${way}`);
          reached.add(map.selection[0]);
        }
      }
      expect(reached.size).to.equal(nodes.length);
    });
  }

  it('folds, activates, selects and zooms without editable, and changes no data', async () => {
    const map = await mount(undefined, {data: trip()});
    const [activated, changes] = [record(map, 'mm-activate'), record(map, 'mm-change')];
    await select(map, 'food');
    await press('Space', 'Enter', '+');
    expect([map.isCollapsed('food'), activated]).to.deep.equal([true, [{id: 'food'}]]);
    expect(map.viewport.zoom).to.be.closeTo(1.2, 1e-6);
    await press('0', 'ArrowRight', 'Delete', 'F2', 'x', 'Alt+ArrowDown', 'Control+a', 'Control+x', 'Control+v');
    expect([map.viewport.zoom, map.selection.length, changes]).to.deep.equal([1, 7, []]);
  });

  it('tabs past an editable map, until the user engages it', async () => {
    const map = await between('editable');
    map.selection = ['cost'];
    map.previousElementSibling.focus();
    await press('Tab');
    expect(focused()).to.equal('mind-map');
    await press('Tab');
    expect(focused()).to.equal('after');
    await press('Shift+Tab', 'Enter');
    expect(outline(map)).to.equal(TRIP);
    await press('Tab', 'x', 'Enter', 'Escape', 'Tab');
    expect([focused(), outline(map)]).to.deep.equal(['after', TRIP.replace('Cost', 'Cost(x)')]);
  });

  it('always leaves with Shift+Tab, keeping what was typed', async () => {
    const map = await between('editable controls');
    await select(map, 'cost');
    await press('x', 'Shift+Tab');
    expect([focused(), outline(map)]).to.deep.equal(['before', TRIP.replace('Cost', 'x')]);
    await press('Tab', 'Tab');
    expect(map.data.nodes).to.have.length(7);
  });

  it('acts only on what has the focus', async () => {
    const first = await mount('<div><input value="ab"><mind-map editable style="height: 250px"></mind-map></div>', {data: trip()});
    const second = await mount('<mind-map editable style="height: 250px"></mind-map>', {data: trip()});
    await select(first, 'cost');
    await select(second, 'cost');
    await press('Backspace');
    first.previousElementSibling.focus();
    await press('End', 'Backspace');
    expect([first.data.nodes.length, second.data.nodes.length, first.previousElementSibling.value]).to.deep.equal([7, 6, 'a']);
  });

  it('leaves keys typed in rich content to it', async () => {
    const map = await mount('<mind-map editable><mm-node id="a" label="A"><mm-node id="b"><input></mm-node></mm-node></mind-map>');
    const input = map.querySelector('input');
    const {data} = map;
    await select(map, 'a');
    await click(middle(input.getBoundingClientRect()));
    await type('a ?+');
    await press('Backspace', 'Enter', 'Delete', 'Tab');
    expect([input.value, map.data, field(map)]).to.deep.equal(['a ?', data, null]);
  });

  it('lists the keys with ?, and goes back with Escape', async () => {
    const map = await editable();
    await select(map, 'cost');
    await press('?');
    await map.whenSettled();
    expect(map.shadowRoot.activeElement.textContent).to.contain('Add a child').and.match(/(Ctrl\+|⌘)F/);
    await press('Escape', 'Delete');
    expect([map.shadowRoot.querySelector('[part=keys]'), map.data.nodes.length]).to.deep.equal([null, 6]);
  });

  it('leaves Ctrl+F to the browser on a map without search', async () => {
    const map = await mount(undefined, {data: trip()});
    map.focus();
    const event = new KeyboardEvent('keydown', {key: 'f', ctrlKey: true, bubbles: true, cancelable: true});
    expect(map.shadowRoot.activeElement.dispatchEvent(event)).to.equal(true);
  });

  it('reads Cmd, AltGr and keyboards without Latin letters', () => {
    const chords = [{key: 'Z', metaKey: true, shiftKey: true}, {key: '@', ctrlKey: true, altKey: true}, {key: 'я', code: 'KeyZ', ctrlKey: true}];
    expect(chords.map((init) => chordOf(new KeyboardEvent('keydown', init)))).to.deep.equal(['Mod+Shift+z', '@', 'Mod+z']);
  });
});
