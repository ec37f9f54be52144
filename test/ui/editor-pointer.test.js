import {expect, waitUntil} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import {centre, click, devtools, drag, inChromium, swipe, trip} from '../support/map.js';
import {editable, emptySpot, field, handle, named, node, outline, press, select, tap, TRIP, type} from './editor-support.js';

const halfway = (a, b) => a.map((value, axis) => (value + b[axis]) / 2);

async function withShift(action) {
  await sendKeys({down: 'Shift'});
  await action().finally(() => sendKeys({up: 'Shift'}));
}

describe('editing by mouse', () => {
  it('adds a free node where empty canvas is double-clicked', async () => {
    const map = await editable();
    const spot = emptySpot(map);
    await click(spot);
    await click(spot);
    await type('Idea\n');
    await map.whenSettled();
    expect(outline(map)).to.equal(`${TRIP} Idea`);
    centre(map, named(map, 'Idea').id).forEach((value, axis) => expect(value).to.be.closeTo(spot[axis], 2));
  });

  it('takes back a new node that is left blank for a click elsewhere', async () => {
    const map = await editable();
    await select(map, 'cost');
    await click(await handle(map, 'child'));
    expect(map.data.nodes).to.have.length(8);
    await click(emptySpot(map));
    expect([outline(map), map.canUndo]).to.deep.equal([TRIP, false]);
  });

  for (const layout of ['mindmap', 'tree', 'radial', 'layered']) {
    it(`re-parents a branch that is dropped on a node in ${layout}`, async () => {
      const map = await editable(`layout="${layout}"`);
      await drag(centre(map, 'stay'), centre(map, 'sushi'));
      expect(outline(map)).to.equal('Trip(Food(Ramen Sushi(Stay(Inn))) Cost)');
      expect(node(map, 'stay')).to.not.have.property('x');
      map.undo();
      expect([outline(map), map.canUndo]).to.deep.equal([TRIP, false]);
    });
  }

  for (const layout of ['mindmap', 'tree']) {
    it(`puts a branch between the siblings that it is dropped between in ${layout}`, async () => {
      const map = await editable(`layout="${layout}"`);
      await drag(centre(map, 'cost'), halfway(centre(map, 'ramen'), centre(map, 'sushi')));
      expect(outline(map)).to.equal('Trip(Food(Ramen Cost Sushi) Stay(Inn))');
    });
  }

  it('takes a branch to the other side of its root', async () => {
    const map = await editable();
    const [x, y] = centre(map, 'food');
    await drag(centre(map, 'cost'), [x, y + 28]);
    expect(node(map, 'cost')).to.include({parent: 'trip', side: 'right'}).and.not.have.property('x');
  });

  it('places a branch on empty canvas, its subtree following', async () => {
    const map = await editable();
    const [x, y] = emptySpot(map);
    await drag(centre(map, 'stay'), [x + 100, y]);
    await map.whenSettled();
    expect(outline(map)).to.equal(TRIP);
    expect(centre(map, 'stay')[0]).to.be.closeTo(x + 100, 2);
    expect(centre(map, 'inn')[1]).to.be.closeTo(y, 2);
  });

  it('changes nothing for a drop into the branch itself, back in its place, or after Escape', async () => {
    const map = await editable();
    const [x, y] = centre(map, 'sushi');
    await drag(centre(map, 'food'), [x, y]);
    await drag([x, y], [x + 8, y]);
    await drag(centre(map, 'cost'), [x, y], () => press('Escape'));
    await map.whenSettled();
    expect([map.canUndo, centre(map, 'sushi')]).to.deep.equal([false, [x, y]]);
  });

  it('only moves a node that is dropped on another in a graph without a tree', async () => {
    const map = await editable('', {nodes: [{id: 'a', x: 0, y: 0}, {id: 'b', x: 200, y: 0}], edges: [{from: 'a', to: 'b'}]});
    await drag(centre(map, 'a'), centre(map, 'b'));
    expect(node(map, 'a')).to.not.have.property('parent');
    expect(node(map, 'a').x).to.be.closeTo(200, 2);
  });

  it('moves the edge of a branch in a tree that is made of edges', async () => {
    const edges = [{from: 'a', to: 'b'}, {from: 'a', to: 'c'}, {id: 'moved', from: 'b', to: 'd'}];
    const map = await editable('layout="mindmap"', {nodes: [...'abcd'].map((id) => ({id})), edges});
    await drag(centre(map, 'd'), centre(map, 'c'));
    expect([map.data.edges[2], node(map, 'd')]).to.deep.equal([{id: 'moved', from: 'c', to: 'd'}, {id: 'd'}]);
  });

  for (const [where, prepare] of Object.entries({
    'under a CSS transform': (map) => (map.style.transform = 'scale(0.7)'),
    'in fullscreen': (map) => map.requestFullscreen(),
  })) {
    inChromium(`has its buttons and its field in place ${where}`, async () => {
      const map = await editable();
      await select(map, 'trip');
      await prepare(map);
      await click(await handle(map, 'child'));
      await type('Maps');
      await map.whenSettled();
      const over = map.shadowRoot.elementFromPoint(...centre(map, map.selection[0]));
      const off = field(map).getBoundingClientRect().width - map.nodeRect(map.selection[0]).width;
      if (document.fullscreenElement) await document.exitFullscreen();
      expect([over.value, Math.abs(off) < 1]).to.deep.equal(['Maps', true]);
    });
  }

  it('scrolls while a drag is at the edge, and stops with it', async () => {
    const map = await editable();
    const {right, top} = map.getBoundingClientRect();
    const {x} = map.viewport;
    await drag(centre(map, 'sushi'), [right - 4, top + 100], () => waitUntil(() => map.viewport.x > x + 40, 'no scrolling', {timeout: 10_000}));
    await map.whenSettled();
    expect(centre(map, 'sushi')[0]).to.be.closeTo(right - 4, 2);
  });

  it('draws an edge from the handle, then labels, re-attaches and deletes it', async () => {
    const map = await editable();
    const edges = () => map.data.edges.map(({from, to, label}) => [from, to, label]);
    await select(map, 'ramen');
    await drag(await handle(map, 'connect'), centre(map, 'inn'));
    await type('near\n');
    expect(edges()).to.deep.equal([['ramen', 'inn', 'near']]);
    await drag(await handle(map, 'to'), centre(map, 'cost'));
    expect(edges()).to.deep.equal([['ramen', 'cost', 'near']]);
    await press('Delete');
    expect([edges(), outline(map)]).to.deep.equal([[], TRIP]);
  });

  it('selects many with a marquee and Shift-click, drags them together, and pans without Shift', async () => {
    const map = await editable();
    const [top, bottom] = [map.nodeRect('ramen'), map.nodeRect('sushi')];
    await withShift(async () => {
      await drag([top.right + 30, top.top - 30], [bottom.left + 10, bottom.bottom + 10]);
      await select(map, 'inn');
    });
    expect(map.selection).to.have.members(['ramen', 'sushi', 'inn']);
    await drag(centre(map, 'ramen'), centre(map, 'cost'));
    expect(outline(map)).to.equal('Trip(Food Stay Cost(Ramen Sushi Inn))');
    const {x} = map.viewport;
    await drag(emptySpot(map), emptySpot(map).map((value) => value + 40));
    expect(map.viewport.x).to.be.below(x - 30);
  });

  it('resizes by a corner, and goes back to the measured size on a double-click there', async () => {
    const map = await editable();
    await select(map, 'sushi');
    const before = map.nodeRect('sushi');
    const [x, y] = await handle(map, 'se');
    await drag([x, y], [x + 50, y + 30]);
    await map.whenSettled();
    const {left, top, width, height} = map.nodeRect('sushi');
    [left - before.left, top - before.top, width - before.width - 50, height - before.height - 30].forEach((off) => expect(off).to.be.closeTo(0, 1.5));
    const corner = (await handle(map, 'se')).map((value) => value + 3);
    await click(corner);
    await click(corner);
    expect(node(map, 'sushi')).to.not.have.any.keys('width', 'height');
  });

  it('never puts its buttons over another node', async () => {
    const map = await editable();
    map.focus();
    for (const {id} of trip().nodes) {
      map.selection = [id];
      for (const name of ['child', 'sibling', 'connect']) expect(map.nodeAt(...await handle(map, name)), `${name} of ${id}`).to.equal(undefined);
    }
  });
});

describe('editing by touch and pen', () => {
  const pen = (type, [x, y], buttons = 1) => devtools('Input.dispatchMouseEvent', {type, x, y, button: 'left', buttons, clickCount: 1, pointerType: 'pen'});

  inChromium('selects without a keyboard, and adds, names, connects and moves by touch', async () => {
    const map = await editable();
    await tap(centre(map, 'cost'));
    expect(map.shadowRoot.activeElement).to.include({localName: 'textarea', inputMode: 'none'});
    await tap(await handle(map, 'child'));
    expect(map.shadowRoot.activeElement).to.equal(field(map)).and.include({inputMode: 'text'});
    await devtools('Input.insertText', {text: 'Train'});
    await tap(await handle(map, 'sibling'));
    await devtools('Input.insertText', {text: 'Bus'});
    await tap(await handle(map, 'connect'));
    await tap(centre(map, 'food'));
    expect(outline(map)).to.contain('Cost(Train Bus)');
    expect(map.data.edges[0]).to.include({from: named(map, 'Bus').id, to: 'food'});
    await swipe([centre(map, 'inn'), centre(map, 'ramen')]);
    expect(node(map, 'inn').parent).to.equal('ramen');
  });

  inChromium('edits on a double tap, with the whole label selected', async () => {
    const map = await editable();
    const point = centre(map, 'stay');
    await Promise.all(['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].map((name, k) =>
      devtools('Input.dispatchTouchEvent', {type: name, touchPoints: k % 2 ? [] : [{x: point[0], y: point[1]}]})));
    await map.whenSettled();
    expect(field(map)).to.include({value: 'Stay', selectionStart: 0, selectionEnd: 4});
  });

  inChromium('lets the pen drag, while a finger only pans and a palm does nothing', async () => {
    const map = await editable();
    const [from, to] = [centre(map, 'inn'), centre(map, 'ramen')];
    const palm = (name, [x, y]) => devtools('Input.dispatchTouchEvent', {type: name, touchPoints: name === 'touchEnd' ? [] : [{x, y, radiusX: 40, radiusY: 40}]});
    await pen('mousePressed', from);
    await pen('mouseMoved', halfway(from, to));
    await tap(centre(map, 'cost'));
    await pen('mouseMoved', to);
    await pen('mouseReleased', to, 0);
    await map.whenSettled();
    expect([node(map, 'inn').parent, map.selection]).to.deep.equal(['ramen', ['inn']]);

    const [data, viewport] = [map.data, map.viewport];
    await palm('touchStart', centre(map, 'cost'));
    await palm('touchMove', centre(map, 'food'));
    await palm('touchEnd', []);
    await tap(await handle(map, 'child'));
    expect([map.data, map.viewport, map.selection]).to.deep.equal([data, viewport, ['inn']]);
    await swipe([centre(map, 'cost'), centre(map, 'food')]);
    expect(map.data).to.deep.equal(data);
    expect(map.viewport.x).to.be.below(viewport.x - 50);
  });
});
