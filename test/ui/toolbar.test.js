import {expect, waitUntil} from '@open-wc/testing';
import {all, bigTree, choose, control, focused, menuIsOpen, nameOf, overlap, part, press, type, use} from '../support/controls.js';
import {devtools, ids, inChromium, mount, record, trip} from '../support/map.js';

const editor = (attributes = '') => mount(`<mind-map editable controls ${attributes}></mind-map>`, {data: trip()});
const buttons = (map) => all(map, '[part=toolbar] [part=button]').map(nameOf);

describe('the toolbars', () => {
  const alone = {
    zoom: ['Zoom out', '100%: go to actual size', 'Zoom in', 'Fit to view'],
    edit: ['Undo', 'Redo', 'Add child', 'Add sibling', 'Colour', 'Delete', 'Actions'],
    layout: ['Layout'], file: ['Open a file', 'Export'], search: ['Search'], minimap: ['Minimap'], outline: ['Outline'], fullscreen: ['Fullscreen'],
  };
  it('show each control on its own', async () => {
    const map = await editor();
    for (const [name, expected] of Object.entries(alone)) {
      map.setAttribute('controls', name);
      await map.whenSettled();
      expect(buttons(map), name).to.eql(expected);
      for (const panel of ['minimap', 'outline']) expect(Boolean(part(map, panel)), `${panel} with ${name}`).to.equal(name === panel);
    }
  });

  it('leave nothing behind, and give the room back', async () => {
    const map = await mount('<mind-map></mind-map>', {data: bigTree(60)});
    const plain = map.viewport;
    map.setAttribute('controls', '');
    await map.whenSettled();
    expect(map.viewport.zoom).to.be.below(plain.zoom);
    map.removeAttribute('controls');
    await map.whenSettled();
    expect(all(map, '.dock')).to.have.length(0);
    expect(map.viewport).to.eql(plain);
  });

  it('are kept clear by a fit, as are the panels, in both directions of writing', async () => {
    for (const [dir, layout, controls] of [['ltr', 'grid', ''], ['rtl', 'grid', ''], ['ltr', 'mindmap', 'outline zoom'], ['rtl', 'grid', 'outline minimap']]) {
      const map = await mount(`<mind-map editable dir=${dir} layout=${layout} controls="${controls}"></mind-map>`, {data: bigTree(200)});
      const panels = all(map, '[part=toolbar], [part=minimap], [part=outline]').map((panel) => panel.getBoundingClientRect());
      expect(panels.length).to.be.above(2);
      expect(ids(map).filter((id) => panels.some((panel) => overlap(panel, map.nodeRect(id)))), `${dir} ${controls}`).to.eql([]);
      map.remove();
    }
  });

  it('are kept clear when the direction changes later', async () => {
    const map = await mount('<mind-map controls="outline" layout="grid"></mind-map>', {data: bigTree(100)});
    map.dir = 'rtl';
    await map.whenSettled();
    expect(ids(map).filter((id) => overlap(part(map, 'outline').getBoundingClientRect(), map.nodeRect(id)))).to.eql([]);
  });

  it('fit into 360 pixels, with buttons that a finger can hit', async () => {
    const map = await editor('style="width: 360px"');
    await use(map, 'Outline', 'Search');
    const frame = map.getBoundingClientRect();
    const boxes = all(map, '[part=button], [part=outline]').map((element) => element.getBoundingClientRect());
    for (const box of boxes) {
      expect([box.left >= frame.left, box.right <= frame.right, box.bottom <= frame.bottom, box.width >= 24]).to.eql([true, true, true, true]);
      expect(boxes.filter((other) => overlap(box, other))).to.have.length(1);
    }
  });

  it('zoom, go to actual size, and fit', async () => {
    const map = await editor();
    const fitted = map.viewport;
    await use(map, 'Zoom in', 'Zoom in', 'Zoom out');
    expect(map.viewport.zoom).to.be.closeTo(1.2, 1e-9);
    await use(map, '120%: go to actual size');
    expect(map.viewport.zoom).to.be.closeTo(1, 1e-9);
    map.viewport = {x: 900, zoom: 3};
    await use(map, 'Fit to view');
    expect(map.viewport).to.eql(fitted);
  });

  it('delete, undo and redo, and show what is possible', async () => {
    const map = await editor();
    expect(['Undo', 'Redo', 'Delete'].map((name) => control(map, name).ariaDisabled)).to.eql(['true', 'true', 'true']);
    map.selection = ['food'];
    await use(map, 'Delete');
    expect(ids(map)).to.eql(['trip', 'stay', 'inn', 'cost']);
    await use(map, 'Undo');
    expect(ids(map)).to.have.length(7);
    await use(map, 'Redo');
    expect(ids(map)).to.have.length(4);
  });

  it('add a node that opens for typing at once', async () => {
    const map = await editor();
    map.selection = ['cost'];
    await use(map, 'Add child');
    await type('Train\n');
    await choose(map, 'cost', 'Edit label');
    await type('Budget\n');
    expect(map.graph.branch('cost').map((id) => map.graph.node(id).label)).to.eql(['Budget', 'Train']);
  });

  it('are one tab stop each, with arrows along them and into their menus', async () => {
    const map = await editor();
    expect(all(map, '[part=toolbar] [tabindex="0"]')).to.have.length(2);
    control(map, 'Outline').focus();
    await press('End', 'ArrowLeft');
    expect(nameOf(focused(map))).to.equal('Layout');
    await press('ArrowDown', 'ArrowDown');
    expect(nameOf(focused(map))).to.equal('Mind map');
    await press('Escape');
    expect([menuIsOpen(map), nameOf(focused(map))]).to.eql([false, 'Layout']);
  });

  it('take their wording from `words`', async () => {
    const map = await editor();
    map.words = {zoomIn: 'Größer', layoutTree: 'Baum'};
    await map.whenSettled();
    await use(map, 'Größer', 'Layout', 'Baum');
    expect(map.data.layout).to.eql({type: 'tree'});
  });

  inChromium('enter and leave fullscreen, where menus still show', async () => {
    const map = await editor();
    await use(map, 'Fullscreen');
    await waitUntil(() => buttons(map).includes('Exit fullscreen'), 'fullscreen', {timeout: 5000});
    await use(map, 'Layout', 'Radial', 'Exit fullscreen');
    await waitUntil(() => !document.fullscreenElement, 'back', {timeout: 5000});
    expect(map.data.layout).to.eql({type: 'radial'});
  });

  for (const theme of ['light', 'dark']) {
    it(`give axe-core nothing to find, in the ${theme} theme`, async () => {
      const map = await editor(`theme=${theme}`);
      await use(map, 'Outline', 'Search');
      await type('su');
      await choose(map, 'food', 'Focus on branch');
      await choose(map, 'sushi');
      await expect(map).to.be.accessible();
      await use(map, 'Colour');
      await expect(map).to.be.accessible();
      await use(map, 'Back from Colour', 'Note');
      await expect(map).to.be.accessible();
    });
  }

  inChromium('show a pressed button in forced colours', async () => {
    const map = await editor();
    const emulate = (value) => devtools('Emulation.setEmulatedMedia', {features: [{name: 'forced-colors', value}]});
    await emulate('active');
    const [pressed, plain] = ['Minimap', 'Outline'].map((name) => getComputedStyle(control(map, name))).map(({color}) => color);
    await emulate('');
    expect(pressed).to.not.equal(plain);
  });
});

describe('the layout menu', () => {
  it('keeps the choice in an editable document, as a step that can be undone', async () => {
    const map = await editor();
    const changes = record(map, 'mm-change');
    await use(map, 'Layout', 'Tree', 'Layout', 'To the right');
    expect([map.layout, map.data.layout, changes[0].origin]).to.eql(['auto', {type: 'tree', direction: 'right'}, 'user']);
    expect(ids(map).slice(1).every((id) => map.positionOf(id).x > map.positionOf('trip').x)).to.equal(true);
    map.undo();
    expect(map.data.layout).to.eql({type: 'tree'});
    await use(map, 'Layout', 'Automatic');
    expect(map.data.layout).to.equal(undefined);
  });

  it("sets the property of a viewer, and keeps the page's options for the layout that they are for", async () => {
    const map = await mount(`<mind-map controls layout="tree" layout-options='{"direction": "up"}'></mind-map>`, {data: trip()});
    const [errors, changes] = [record(map, 'mm-error'), record(map, 'mm-change')];
    await use(map, 'Layout', 'Circle');
    expect(map.layout).to.equal('circle');
    await use(map, 'Layout', 'Tree', 'Layout', 'Arrange afresh');
    expect([map.layoutOptions, errors, changes]).to.eql([{direction: 'up'}, [], []]);
  });
});

describe('files', () => {
  function drop(map, ...files) {
    const dataTransfer = new DataTransfer();
    for (const file of files) dataTransfer.items.add(file);
    const stage = map.shadowRoot.querySelector('.stage');
    const [accepted] = ['dragover', 'drop'].map((name) => !stage.dispatchEvent(new DragEvent(name, {dataTransfer, bubbles: true, cancelable: true, composed: true})));
    return accepted;
  }
  const notes = () => new File(['# Plan\n- One\n- Two'], 'plan.md');
  const labels = (map) => map.data.nodes.map((node) => node.label);

  it('open when dropped on an editable map, and that can be undone', async () => {
    const map = await mount('<mind-map editable></mind-map>', {data: trip()});
    expect(drop(map, notes(), new File(['x'], 'other.txt'))).to.equal(true);
    await map.whenSettled();
    expect(labels(map)).to.eql(['Plan', 'One', 'Two']);
    expect(part(map, 'status').textContent).to.contain('plan.md');
    map.undo();
    expect(ids(map)).to.have.length(7);
  });

  it('leave the map as it was when they are broken', async () => {
    const map = await editor();
    const errors = record(map, 'mm-error');
    drop(map, new File(['{"nodes": [{'], 'cut.json'));
    await map.whenSettled();
    expect([errors.length, ids(map).length]).to.eql([1, 7]);
  });

  it("can't replace what a viewer shows", async () => {
    const map = await mount('<mind-map controls></mind-map>', {data: trip()});
    expect(drop(map, notes())).to.equal(false);
    await map.whenSettled();
    expect(ids(map)).to.have.length(7);
    expect(buttons(map)).to.include('Export').and.not.include('Open a file').and.not.include('Delete');
  });

  it('open from the picker', async () => {
    const map = await editor();
    const [picker] = all(map, 'input[type=file]');
    picker.addEventListener('click', (event) => {
      event.preventDefault();
      const transfer = new DataTransfer();
      transfer.items.add(notes());
      picker.files = transfer.files;
      picker.dispatchEvent(new Event('change'));
    });
    await use(map, 'Open a file');
    expect(labels(map)).to.eql(['Plan', 'One', 'Two']);
  });

  it('download under the name of the root', async () => {
    const map = await editor();
    map.updateNode('trip', {label: 'Trip: Japan/2026'});
    const links = [];
    HTMLAnchorElement.prototype.click = function () {
      links.push(this);
    };
    await use(map, 'Export', 'Markdown').finally(() => delete HTMLAnchorElement.prototype.click);
    expect(links.map((link) => link.download)).to.eql(['Trip Japan 2026.md']);
    expect(await (await fetch(links[0].href)).text()).to.equal(await (await map.export('markdown')).text());
  });
});
