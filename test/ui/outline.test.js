import {expect} from '@open-wc/testing';
import {all, bigTree, control, middle, nameOf, overlap, part, press, type, use} from '../support/controls.js';
import {centre, click, drag, mount, record, trip} from '../support/map.js';

const outlined = (attributes = 'editable', data = trip()) => mount(`<mind-map controls="outline" ${attributes}></mind-map>`, {data});
const rows = (map) => all(map, '[part=outline] [role=treeitem]');
const children = (map, id) => map.graph.children(id).map((child) => map.graph.node(child).label);

describe('the outline', () => {
  it('lists the tree with its levels, and labels as text', async () => {
    const map = await outlined();
    map.updateNode('inn', {label: '<img src=x>'});
    await map.whenSettled();
    expect(rows(map).map((row) => `${row.ariaLevel} ${row.ariaPosInSet}/${row.ariaSetSize} ${nameOf(row)}`))
      .to.eql(['1 1/1 Trip', '2 1/3 Food', '3 1/2 Ramen', '3 2/2 Sushi', '2 2/3 Stay', '3 1/1 <img src=x>', '2 3/3 Cost']);
  });

  it('is in step with the selection, both ways', async () => {
    const map = await outlined();
    await click(centre(map, 'inn'));
    expect(rows(map).filter((row) => row.ariaSelected === 'true').map(nameOf)).to.eql(['Inn']);
    await use(map, 'Food');
    await press('Shift+ArrowDown', 'Shift+ArrowDown');
    expect(map.selection).to.eql(['food', 'ramen', 'sushi']);
  });

  it('moves and folds by keyboard, and changes no data without `editable`', async () => {
    const map = await outlined('');
    const changes = record(map, 'mm-change');
    await use(map, 'Sushi');
    await press('ArrowLeft', 'ArrowLeft', 'F2', 'x', 'Delete', 'Enter', 'Insert', 'Alt+ArrowDown', 'c');
    await drag(middle(control(map, 'Cost')), middle(control(map, 'Stay')));
    expect([map.selection, map.isCollapsed('food'), rows(map).length, changes]).to.eql([['cost'], true, 5, []]);
  });

  it('renames by typing, and drops the text on Escape', async () => {
    const map = await outlined();
    await use(map, 'Cost');
    await type('Budget\n');
    await press('F2');
    await type('nothing');
    await press('Escape');
    expect(children(map, 'trip')).to.eql(['Food', 'Stay', 'Budget']);
  });

  it("merges someone else's change into the label being typed", async () => {
    const map = await outlined();
    await use(map, 'Cost');
    await press('F2');
    await press('End');
    await type(' of travel');
    map.updateNode('cost', {label: 'Total Cost'});
    await press('Enter');
    expect(map.graph.node('cost').label).to.equal('Total Cost of travel');
  });

  it('leaves an untouched label with Windows line breaks alone, also when the map changes meanwhile', async () => {
    const map = await outlined();
    await use(map, 'Cost');
    map.updateNode('cost', {label: 'Cost\r\nin yen'});
    await press('F2');
    map.updateNode('inn', {label: 'Hotel'});
    await press('Enter');
    expect(map.graph.node('cost').label).to.equal('Cost\r\nin yen');
  });

  it('shows what was typed when its node is deleted', async () => {
    const map = await outlined();
    await use(map, 'Cost');
    await type('Budget');
    map.removeNode('cost');
    await map.whenSettled();
    expect(part(map, 'status').textContent).to.contain('Budget');
  });

  it('takes a list of notes without losing a key, each node in one undo step', async () => {
    const map = await outlined();
    await use(map, 'Inn');
    await type('\nHotel');
    await press('Tab');
    await type('Tokyo\n\nKyoto\n');
    expect([children(map, 'stay'), children(map, map.graph.children('stay')[1])]).to.eql([['Inn', 'Hotel'], ['Tokyo', 'Kyoto']]);
    await press('Control+z', 'Control+z', 'Control+z');
    expect(map.data.nodes).to.eql(trip().nodes);
  });

  it('takes back a new node on Escape, for good', async () => {
    const map = await outlined();
    await use(map, 'Inn');
    await press('Enter', 'Escape');
    expect([map.data.nodes, map.selection, map.canRedo]).to.eql([trip().nodes, ['inn'], false]);
  });

  it('reorders and indents with Alt and the arrows, mirrored from right to left', async () => {
    const map = await outlined('editable dir="rtl"');
    await use(map, 'Cost');
    await press('Alt+ArrowUp', 'Alt+ArrowLeft');
    expect(children(map, 'food')).to.eql(['Ramen', 'Sushi', 'Cost']);
  });

  it('moves a dragged row onto another or between two, and never into itself', async () => {
    const map = await outlined();
    const at = (name, below = 0) => middle(control(map, name)).map((value, axis) => value + axis * below);
    await drag(at('Food'), at('Sushi'));
    await drag(at('Cost'), at('Food'), () => press('Escape'));
    expect(map.canUndo).to.equal(false);
    await drag(at('Cost'), at('Sushi', -11));
    await drag(at('Inn'), at('Food'));
    expect(children(map, 'food')).to.eql(['Ramen', 'Cost', 'Sushi', 'Inn']);
  });

  it('opens the menu for a row', async () => {
    const map = await outlined();
    await click(middle(control(map, 'Stay')), 'right');
    await use(map, 'Arrange', 'Move up');
    expect(children(map, 'trip')).to.eql(['Stay', 'Food', 'Cost']);
  });

  for (const [name, count, fan] of [['wide', 100_000, 8], ['deep', 3000, 1]]) {
    it(`holds only the rows in view of a ${name} tree, and scrolls to the selection`, async () => {
      const map = await outlined('', bigTree(count, fan));
      map.selection = [`n${count - 1}`];
      await map.whenSettled();
      const label = control(map, `Topic ${count - 1}`).querySelector('.label');
      expect(rows(map).length).to.be.below(40);
      expect(overlap(label.getBoundingClientRect(), part(map, 'outline').getBoundingClientRect())).to.equal(true);
      expect(label.scrollWidth).to.equal(label.clientWidth);
    });
  }
});
