import {expect, nextFrame} from '@open-wc/testing';
import {centre, click, devtools, inChromium, mount, record, trip} from '../support/map.js';
import {editable, emptySpot, field, middle, named, node, outline, press, select, TRIP, type} from './editor-support.js';

const near = (a, b, within = 1.5) => a.forEach((value, axis) => expect(value).to.be.closeTo(b[axis], within));

describe('editing by keyboard', () => {
  it('takes notes on an empty map, from the first letter on', async () => {
    const map = await editable('', {nodes: []});
    expect(map.shadowRoot.querySelector('[part=invitation]')).to.exist;
    await click(emptySpot(map));
    await type('Cells');
    await press('Tab');
    await type('Membrane\n\nNucleus');
    await press('Tab');
    await type('DNA\n');
    expect(outline(map)).to.equal('Cells(Membrane Nucleus(DNA))');
    expect(map.shadowRoot.querySelector('[part=invitation]')).to.equal(null);
  });

  for (const [chord, after] of [
    ['Tab', 'Ramen(New) Sushi'], ['Enter', 'Ramen New Sushi'], ['Shift+Enter', 'New Ramen Sushi'], ['Control+Enter', 'New(Ramen) Sushi'],
  ]) {
    it(`adds with ${chord}, and undoes adding and naming in one step`, async () => {
      const map = await editable();
      await select(map, 'ramen');
      await press(chord);
      await type('New\n');
      expect(outline(map)).to.equal(`Trip(Food(${after}) Stay(Inn) Cost)`);
      const changes = record(map, 'mm-change');
      await press('Control+z');
      expect([outline(map), map.canUndo, changes.map(({origin}) => origin)]).to.deep.equal([TRIP, false, ['history']]);
      await press('Control+y');
      expect(map.selection).to.deep.equal([named(map, 'New').id]);
    });
  }

  it('leaves no trace of a new node after Escape', async () => {
    const map = await editable();
    await select(map, 'ramen');
    await press('Control+Enter', 'x', 'Escape');
    expect([outline(map), map.selection, map.canUndo, map.canRedo]).to.deep.equal([TRIP, ['ramen'], false, false]);
  });

  it('takes back only the new node with Escape, when the page has answered it with a change', async () => {
    const map = await editable();
    map.addEventListener('mm-change', () => map.updateNode('cost', {color: 'red'}), {once: true});
    await select(map, 'ramen');
    await press('Tab', 'Escape');
    expect([outline(map), node(map, 'cost').color]).to.deep.equal([TRIP, 'red']);
  });

  it('replaces a label by typing, edits it with F2, breaks lines, and drops a change with Escape', async () => {
    const map = await editable();
    const inputs = record(map, 'input');
    await select(map, 'cost');
    await type('0 yen\n');
    await press('F2', 'End', 'Shift+Enter', 'a', 'Enter', 'F2', 'z', 'Escape');
    expect([node(map, 'cost').label, map.data.nodes.length, inputs.length]).to.deep.equal(['0 yen\na', 7, 2]);
  });

  for (const zoom of [0.6, 2]) {
    it(`lays the field over the node at zoom ${zoom}, and grows both away from the parent`, async () => {
      const map = await editable();
      map.viewport = {...map.positionOf('ramen'), zoom};
      await map.whenSettled();
      const before = map.nodeRect('ramen');
      await select(map, 'ramen');
      await select(map, 'ramen');
      const sides = (rect) => [rect.left, rect.top, rect.right, rect.bottom];
      near(sides(field(map).getBoundingClientRect()), sides(before));
      await press('End');
      await type(' in Fukuoka');
      await map.whenSettled();
      const grown = map.nodeRect('ramen');
      expect(grown.width).to.be.above(before.width * 1.5);
      near([grown.left, grown.top], [before.left, before.top]);
      near(sides(field(map).getBoundingClientRect()), sides(grown));
      await press('Enter');
      await map.whenSettled();
      near(sides(map.nodeRect('ramen')), sides(grown));
    });
  }

  for (const layout of ['mindmap', 'tree', 'radial', 'layered', 'force', 'force3', 'grid', 'preset']) {
    it(`keeps a new node in view, under its field, in ${layout}`, async () => {
      const map = await editable(`layout="${layout}"`);
      map.viewport = {...map.viewport, zoom: 2};
      map.centerOn('inn');
      await map.whenSettled();
      map.selection = ['inn'];
      map.focus();
      await press('Enter', 'Tab', 'a', 'Tab', 'b', 'Tab', 'c');
      await map.whenSettled();
      const [x, y] = centre(map, map.selection[0]);
      const frame = map.getBoundingClientRect();
      expect(x).to.be.within(frame.left, frame.right);
      expect(y).to.be.within(frame.top, frame.bottom);
      near(middle(field(map).getBoundingClientRect()), [x, y], 5);
      await press('Enter');
      expect(outline(map)).to.contain('Inn(a(b(c)))');
    });
  }

  it('deletes a branch with its edges, and selects a neighbour', async () => {
    const map = await editable('', {...trip(), edges: [{from: 'sushi', to: 'inn'}]});
    await select(map, 'food');
    await press('Delete');
    expect([outline(map), map.data.edges, map.selection]).to.deep.equal(['Trip(Stay(Inn) Cost)', [], ['stay']]);
  });

  it('reorders and changes level and side with Alt+arrows, as the map is seen', async () => {
    const map = await editable();
    await select(map, 'sushi');
    await press('Alt+ArrowUp');
    expect(outline(map)).to.contain('Food(Sushi Ramen)');
    await press('Alt+ArrowDown', 'Alt+ArrowRight');
    expect(outline(map)).to.contain('Food(Ramen(Sushi))');
    await press('Alt+ArrowLeft', 'Alt+ArrowLeft');
    expect(outline(map)).to.contain('Trip(Food(Ramen) Sushi');
    const side = () => Math.sign(map.positionOf('sushi').x - map.positionOf('trip').x);
    await press('Alt+ArrowLeft');
    expect(side()).to.equal(-1);
    await press('Control+z');
    expect(side()).to.equal(1);
  });

  it('connects, labels and deletes an edge without a pointer', async () => {
    const map = await editable();
    await select(map, 'ramen');
    await press('Control+l', 'ArrowDown', 'Enter');
    await type('or\n');
    expect(map.data.edges.map(({from, to, label}) => [from, to, label])).to.deep.equal([['ramen', 'sushi', 'or']]);
    await press('Home', 'PageDown', 'PageDown', 'Control+e', 'Delete');
    expect([map.data.edges, outline(map)]).to.deep.equal([[], TRIP]);
  });

  it('works on every selected node, in one step', async () => {
    const map = await editable();
    await select(map, 'ramen');
    await press('Shift+ArrowDown', 'Control+Enter');
    await type('Meals\n');
    expect(outline(map)).to.contain('Food(Meals(Ramen Sushi))');
    await press('Control+a', 'Delete');
    expect(map.data.nodes).to.deep.equal([]);
    await press('Control+z', 'Control+z');
    expect(outline(map)).to.equal(TRIP);
  });

  it('lets the page veto any edit', async () => {
    const map = await editable();
    map.addEventListener('mm-before-change', (event) => event.preventDefault());
    await select(map, 'food');
    await press('Tab', 'Enter', 'Delete', 'Space', 'Alt+ArrowLeft', 'x', 'Enter', 'Control+x');
    expect([map.data, field(map), map.canUndo]).to.deep.equal([{...trip(), edges: []}, null, false]);
  });

  it('asks for the children of a lazy node', async () => {
    const map = await editable('', {nodes: [{id: 'a', lazy: true}]});
    const asked = record(map, 'mm-expand');
    await select(map, 'a');
    await press('Space');
    expect(asked).to.deep.equal([{id: 'a'}]);
  });

  inChromium('starts a composition on a selected node, and adds nothing for the Enter that confirms it', async () => {
    const map = await editable();
    await select(map, 'cost');
    await devtools('Input.imeSetComposition', {text: 'に', selectionStart: 1, selectionEnd: 1});
    await devtools('Input.imeSetComposition', {text: 'にほん', selectionStart: 3, selectionEnd: 3});
    await devtools('Input.dispatchKeyEvent', {type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229});
    await devtools('Input.insertText', {text: '日本'});
    expect(field(map).value).to.equal('日本');
    await press('Enter');
    expect(outline(map)).to.equal(TRIP.replace('Cost', '日本'));
  });

  it('edits in a modal dialog, which Escape closes only once the map is released', async () => {
    const map = await mount('<dialog><mind-map editable></mind-map></dialog>', {data: trip()});
    const dialog = map.closest('dialog');
    dialog.showModal();
    await map.whenSettled();
    await select(map, 'cost');
    await press('F2');
    expect(map.shadowRoot.elementFromPoint(...centre(map, 'cost'))).to.equal(field(map));
    await press('Escape', 'Escape');
    expect(dialog.open).to.equal(true);
    await press('Escape');
    expect(dialog.open).to.equal(false);
  });
});

describe('typed text', () => {
  async function typing() {
    const map = await mount('<div><input><mind-map editable></mind-map></div>', {data: trip()});
    await select(map, 'cost');
    await press('F2', 'End');
    await type(' in yen');
    return map;
  }

  for (const [when, leave] of Object.entries({
    'the page is hidden': () => window.dispatchEvent(new Event('pagehide')),
    'the canvas is clicked': (map) => click(emptySpot(map)),
    'the map is taken out': (map) => {
      map.remove();
      return nextFrame().then(nextFrame);
    },
    'its branch is folded': (map) => map.toggle('trip', true),
  })) {
    it(`is kept when ${when}`, async () => {
      const map = await typing();
      await leave(map);
      await map.whenSettled();
      expect(node(map, 'cost').label).to.equal('Cost in yen');
    });
  }

  it('is kept when the focus leaves', async function () {
    const map = await typing();
    // A window that isn't the active one, as in headless Firefox, gets no focus events.
    if (!document.hasFocus()) this.skip();
    map.previousElementSibling.focus();
    expect(node(map, 'cost').label).to.equal('Cost in yen');
  });

  it('merges with a change to the same label, and outlasts other changes', async () => {
    const map = await typing();
    map.updateNode('cost', {label: 'Total Cost'});
    map.addNode({label: 'Other', parent: 'trip'}, 0);
    map.data = {nodes: [...map.data.nodes, {id: 'more', parent: 'food'}]};
    await type('!\n');
    expect(node(map, 'cost').label).to.equal('Total Cost in yen!');
  });

  it('is shown to the user when its node is deleted', async () => {
    const map = await typing();
    map.removeNode('cost');
    expect(field(map)).to.equal(null);
    expect(map.shadowRoot.querySelector('[part=status]').textContent).to.contain('Cost in yen');
  });
});
