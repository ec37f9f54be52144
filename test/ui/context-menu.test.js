import {expect, waitUntil} from '@open-wc/testing';
import {all, choose, control, focused, menuIsOpen, middle, nameOf, part, press, type, use} from '../support/controls.js';
import {centre, click, ids, inChromium, mount, record, touch, trip} from '../support/map.js';

const editor = (data = trip()) => mount('<mind-map editable></mind-map>', {data});

describe('the context menu', () => {
  it('is left to the browser on a plain map', async () => {
    const map = await mount(undefined, {data: trip()});
    const event = new MouseEvent('contextmenu', {bubbles: true, cancelable: true});
    expect(map.shadowRoot.querySelector('.stage').dispatchEvent(event)).to.equal(true);
  });

  it('selects what was right-clicked, stays in the window, and closes on a click outside', async () => {
    const map = await editor();
    await choose(map, 'inn');
    const {top, right, bottom} = part(map, 'menu').getBoundingClientRect();
    expect([map.selection, menuIsOpen(map), top >= 0 && right <= innerWidth && bottom <= innerHeight]).to.eql([['inn'], true, true]);
    await click([20, 20]);
    expect(menuIsOpen(map)).to.equal(false);
  });

  it('colours and shapes the whole selection, in one undo step each', async () => {
    const map = await editor();
    map.selection = ['food', 'stay'];
    await choose(map, 'food', 'Colour', 'Green');
    await choose(map, 'stay', 'Shape', 'Hexagon');
    for (const id of ['food', 'stay']) expect(map.graph.node(id)).to.include({color: '#12825a', shape: 'hexagon'});
    map.undo();
    await choose(map, 'food', 'Colour');
    expect(control(map, 'Green').ariaChecked).to.equal('true');
    await use(map, 'Automatic');
    expect(map.data.nodes).to.eql(trip().nodes);
  });

  it('can be vetoed', async () => {
    const map = await editor();
    map.addEventListener('mm-before-change', (event) => event.preventDefault());
    await choose(map, 'food', 'Pin in place');
    await choose(map, 'food', 'Delete');
    expect(map.data.nodes).to.eql(trip().nodes);
  });

  it('keeps a note when the user clicks elsewhere, and drops it on Escape', async () => {
    const map = await editor();
    const inputs = record(map, 'input');
    await choose(map, 'food', 'Note');
    await type('Eat <b>well');
    expect(inputs).to.have.length(0);
    await click([20, 20]);
    await choose(map, 'food', 'Note');
    await type(' not');
    await press('Escape');
    expect(map.graph.node('food').note).to.equal('Eat <b>well');
    await choose(map, 'food', 'Note', 'Remove');
    expect(map.graph.node('food')).to.not.have.property('note');
  });

  it('completes a link, and says why it refuses a script', async () => {
    const map = await editor();
    for (const [id, typed, stored] of [['food', 'example.com/a', 'https://example.com/a'], ['stay', 'a@b.org', 'mailto:a@b.org'], ['inn', 'inn.html', 'inn.html']]) {
      await choose(map, id, 'Link');
      await type(`${typed}\n`);
      await map.whenSettled();
      expect(map.graph.node(id).href).to.equal(stored);
    }
    await choose(map, 'cost', 'Link');
    await type('javascript:void 0\n');
    expect([map.graph.node('cost').href, menuIsOpen(map)]).to.eql([undefined, true]);
    expect(part(map, 'menu').querySelector('[role=alert]').textContent).to.contain('web address');
  });

  it('adds tags to many nodes without touching those that only some have', async () => {
    const map = await editor();
    map.updateNode('food', {tags: ['own']});
    map.selection = ['food', 'stay'];
    await choose(map, 'food', 'Tags');
    await type('a, b,, a\n');
    expect(['food', 'stay'].map((id) => map.graph.node(id).tags)).to.eql([['own', 'a', 'b'], ['a', 'b']]);
  });

  it('pins a node where it stands, and lets it go', async () => {
    const map = await editor();
    const place = map.positionOf('inn');
    await choose(map, 'inn', 'Pin in place');
    expect(map.graph.node('inn')).to.include({pinned: true, ...place});
    await choose(map, 'inn', 'Pin in place');
    expect(map.data.nodes).to.eql(trip().nodes);
  });

  it("changes an edge's curve, arrow and direction", async () => {
    const map = await editor({nodes: [{id: 'a', x: -150, y: 0}, {id: 'b', x: 150, y: 0}], edges: [{id: 'e', from: 'a', to: 'b'}], layout: {type: 'preset'}});
    const [[ax, y], [bx]] = [centre(map, 'a'), centre(map, 'b')];
    for (const names of [['Curve', 'Straight'], ['Arrow', 'Diamond'], ['Reverse direction'], ['Directed'], ['Colour', 'Grey']]) {
      await click([(ax + bx) / 2, y], 'right');
      await use(map, ...names);
    }
    expect(map.data.edges).to.eql([{id: 'e', from: 'b', to: 'a', curve: 'straight', arrow: 'diamond', directed: false, color: '#6b7484'}]);
  });

  it('works by keyboard alone, and gives the focus back to the map', async () => {
    const map = await editor();
    await click(centre(map, 'cost'));
    await press('Shift+F10');
    expect(nameOf(focused(map))).to.equal('Add child');
    await press('c', 'c', 'ArrowRight', 'ArrowUp', 'ArrowLeft', 'Enter');
    expect([map.graph.node('cost').color, menuIsOpen(map), document.activeElement === map]).to.eql(['#12825a', false, true]);
  });

  it('shows in a modal dialog under a transform, and Escape closes only the menu', async () => {
    const map = await mount('<dialog><mind-map editable style="transform: scale(.7); width: 600px; height: 400px"></mind-map></dialog>', {data: trip()});
    map.parentElement.showModal();
    await map.whenSettled();
    await choose(map, 'food');
    expect(part(map, 'menu').getBoundingClientRect().left).to.be.closeTo(centre(map, 'food')[0], 2);
    await press('Escape');
    expect([menuIsOpen(map), map.parentElement.open]).to.eql([false, true]);
    await choose(map, 'food', 'Delete');
    expect(ids(map)).to.not.include('food');
  });

  inChromium('opens on a long press, so that a finger can delete and undo without a toolbar', async () => {
    const map = await editor();
    for (const [point, name, count] of [[centre(map, 'food'), 'Delete', 4], [[40, 40], 'Undo', 7]]) {
      await touch('Start', point);
      await waitUntil(() => menuIsOpen(map), 'the menu', {timeout: 5000});
      await touch('End');
      await touch('Start', middle(control(map, name)));
      await touch('End');
      await waitUntil(() => ids(map).length === count, name, {timeout: 5000});
    }
  });

  it('offers a viewer nothing that changes the data', async () => {
    const map = await mount('<mind-map controls></mind-map>', {data: trip()});
    const changes = record(map, 'mm-change');
    await choose(map, 'food');
    expect(all(map, '[role=menuitem]').map(nameOf)).to.eql(['Collapse', 'Focus on branch', 'Zoom to selection', 'Copy']);
    await use(map, 'Collapse');
    expect([map.isCollapsed('food'), changes]).to.eql([true, []]);
  });
});

describe('focus on a branch', () => {
  const shown = (map) => ids(map).filter((id) => map.nodeRect(id));

  it('shows it alone, with a breadcrumb back, and changes no data', async () => {
    const map = await editor();
    map.updateNode('food', {collapsed: true});
    const {data} = map;
    map.selection = ['cost', 'food'];
    await choose(map, 'food', 'Focus on branch');
    expect([shown(map), map.selection]).to.eql([['food', 'ramen', 'sushi'], ['food']]);
    expect(all(map, '[part=breadcrumb] button').map(nameOf)).to.eql(['Show whole map', 'Trip', 'Food']);
    await use(map, 'Show whole map');
    expect([shown(map).length, part(map, 'breadcrumb'), map.data]).to.eql([7, null, data]);
  });

  it('ends when the branch is removed', async () => {
    const map = await editor();
    await choose(map, 'food', 'Focus on branch');
    map.removeNode('food');
    await map.whenSettled();
    expect([shown(map).length, part(map, 'breadcrumb')]).to.eql([4, null]);
  });
});
