import {expect} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import fc from 'fast-check';
import {MapView} from '../../src/view/view.ts';
import {press} from '../support/controls.js';
import {centre, click, drag, mount, record} from '../support/map.js';

const BUSY = 120;
const busy = (n) => `n${n % BUSY}`;

/** A bushy top for the edits, and enough nodes under one branch to make the map a large one. */
const largeMap = () => ({
  nodes: [
    ...Array.from({length: BUSY}, (_, i) => ({id: busy(i), label: 'word '.repeat(1 + (i * 7) % 9), parent: i ? busy(Math.floor((i - 1) / 3)) : null})),
    ...Array.from({length: 20_500}, (_, i) => ({id: `b${i}`, label: 'ab'.repeat(1 + i % 5), parent: i ? `b${Math.floor((i - 1) / 12)}` : 'n0'})),
  ],
  groups: [{id: 'frame'}],
});

async function mountWithView(markup, properties) {
  const {attach} = MapView.prototype;
  let view;
  MapView.prototype.attach = function () {
    attach.call((view = this));
  };
  const map = await mount(markup, properties).finally(() => (MapView.prototype.attach = attach));
  return {map, view};
}

const EDITS = {
  add: (map, one, other, n) => map.addNode({id: `new${map.graph.store.nodes.length}`, parent: one, label: 'x'.repeat(9 * n)}, n),
  addRoot: (map, one, other, n) => map.addNode({id: `new${map.graph.store.nodes.length}`, label: one}, n),
  rename: (map, one, other, n) => map.updateNode(one, {label: 'line\n'.repeat(n) + other}),
  colour: (map, one, other, n) => map.updateNode(one, {color: n % 2 ? 'teal' : null, shape: n > 2 ? 'diamond' : null}),
  side: (map, one, other, n) => map.updateNode(map.graph.children('n0').at(n % 2 - 1), {side: ['left', 'right', null][n % 3]}),
  move: (map, one, other, n) => map.graph.branch(one).includes(other) || map.moveNode(one, other, n),
  remove: (map, one) => map.graph.branch(one).length < 12 && map.removeNode(one),
  fold: (map, one) => map.toggle(one),
  collapse: (map, one, other, n) => map.updateNode(one, {collapsed: n > 1, lazy: n === 4}),
  link: (map, one, other) => map.addEdge({id: `e${map.graph.store.edges.size}${one}${other}`, from: one, to: other, label: 'to'}),
  group: (map, one, other, n) => map.updateNode(one, {group: ['frame', 'frame', 'kind', null, null][n]}),
  visit: (map, one, other, n) => {
    map.updateNode(one, {x: 90 * n, y: 40});
    map.positionOf(one);
    map.updateNode(one, {x: null, y: null});
  },
  undo: (map) => map.undo(),
};

/** The first column in which two scenes differ, and where. */
function difference(ours, theirs) {
  const columns = ({structure, graph, appearance, placement, extents}) => ({
    ...Object.fromEntries(Object.entries({...structure, ...graph}).filter(([key, value]) => ArrayBuffer.isView(value) && key !== 'group')),
    depth: appearance.depth, accent: appearance.accent, shownX: placement.x, shownY: placement.y, shownSide: placement.side, extents,
    ids: structure.nodes.map(({id}) => id), folded: [...structure.folded].sort(([a], [b]) => a - b).flat(),
    groups: Array.from(graph.group, (index) => structure.groups[index]), parts: Array.from(appearance.style, (index) => appearance.boxStyles[index].parts),
  });
  const expected = columns(theirs);
  for (const [name, values] of Object.entries(columns(ours))) {
    const [wanted, tolerance] = [expected[name], name === 'extents' ? 0.1 : 1e-6];
    const at = values.findIndex((value, i) => !Object.is(value, wanted[i]) && !(Math.abs(value - wanted[i]) < tolerance));
    if (at >= 0 || values.length !== wanted.length) return `${name}[${at}] is ${values[at]}, not ${wanted[at]}`;
  }
}

describe('an edit to a large mind map', function () {
  this.timeout(120_000);

  for (const [name, attributes, seed] of [['', '', 3], [', from right to left and editable', 'dir="rtl" editable', 4]]) {
    it(`gives the scene that building it anew would${name}`, async () => {
      const markup = `<mind-map layout="mindmap" ${attributes}></mind-map>`;
      const [patched, rebuilt] = [await mountWithView(markup, {data: largeMap()}), await mountWithView(markup, {data: largeMap()})];
      rebuilt.view.pipeline.readers++;
      const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(), fc.nat(), fc.nat(4));
      const rounds = fc.sample(fc.array(edit, {minLength: 1, maxLength: 3}), {seed, numRuns: 120});
      let patches = 0;
      for (const round of rounds) {
        const before = patched.view.scene;
        for (const {map, view} of [patched, rebuilt]) {
          for (const [kind, a, b, n] of round) if (a % BUSY && map.graph.node(busy(a)) && map.graph.node(busy(b))) EDITS[kind](map, busy(a), busy(b), n);
          view.pipeline.flush();
        }
        patches += before.spent;
        expect(difference(patched.view.scene, rebuilt.view.scene), JSON.stringify(round)).to.equal(undefined);
      }
      expect(patches).to.be.above(80);
    });
  }

  it('leaves no trace of a batch that looked at the map and then failed', async () => {
    const map = await mount(undefined, {data: largeMap()});
    const before = map.positionOf('n100');
    expect(() => map.batch(() => {
      map.moveNode('n100', 'n2');
      map.toggle('n3');
      map.positionOf('n100');
      throw new Error('No');
    })).to.throw('No');
    map.toggle('n3');
    expect(map.positionOf('n100').x).to.be.closeTo(before.x, 1e-6);
    expect(map.positionOf('n100').y).to.be.closeTo(before.y, 1e-6);
  });

  it('is not seen by an export that is under way', async () => {
    const {map, view} = await mountWithView(undefined, {data: largeMap()});
    const expected = await (await map.export('svg')).text();
    const exported = map.export('svg');
    while (!view.pipeline.readers) await new Promise((resolve) => setTimeout(resolve));
    map.removeNode('n4');
    map.positionOf('n1');
    expect(await (await exported).text() === expected).to.equal(true);
  });

  it('is not lost when its batch looks at a map that is being laid out in slices', async () => {
    const {map, view} = await mountWithView(undefined, {data: largeMap()});
    const before = view.scene;
    // With this clock, a slice is over after its first step.
    let time = performance.now();
    performance.now = () => (time += 100);
    map.relayout();
    await Promise.resolve().finally(() => delete performance.now);
    expect(view.scene === before && !view.pipeline.ready).to.equal(true);
    map.batch(() => {
      map.addNode({id: 'new', parent: 'n1'});
      map.positionOf('n1');
    });
    expect(map.positionOf('new')).to.have.keys('x', 'y');
  });

  it('leaves alone the scene that a drag shows its preview on', async () => {
    const {map, view} = await mountWithView('<mind-map editable></mind-map>', {data: largeMap()});
    const spends = (id) => {
      const before = view.scene;
      map.addNode({id, parent: 'n1'}, 0);
      map.positionOf(id);
      return before.spent;
    };
    map.viewport = {...map.positionOf('b0'), zoom: 1};
    await map.whenPainted();
    const [x, y] = centre(map, 'b0');
    let during;
    await drag([x, y], [x, y + 120], () => (during = spends('during')));
    expect([during, spends('after')]).to.deep.equal([false, true]);
  });

  it('by a listener of the selection leaves Enter with its node', async () => {
    const map = await mount(undefined, {data: largeMap()});
    const activated = record(map, 'mm-activate');
    map.focus();
    map.selection = ['n2'];
    map.selection = [];
    map.addEventListener('mm-select', () => map.addNode({id: 'new', parent: 'n1'}), {once: true});
    await press('Enter');
    expect(activated).to.deep.equal([{id: 'n2'}]);
  });

  it('lets a label that is being typed grow away from its parent', async () => {
    const map = await mount('<mind-map editable></mind-map>', {data: largeMap()});
    map.viewport = {...map.positionOf('n100'), zoom: 1};
    await map.whenSettled();
    await click(centre(map, 'n100'));
    const gap = () => Math.abs(map.positionOf('n100').x - map.positionOf('n33').x) - map.nodeRect('n100').width / 2;
    const [before, {width}] = [gap(), map.nodeRect('n100')];
    await sendKeys({type: 'Hi'});
    await map.whenSettled();
    expect(map.nodeRect('n100').width).not.to.be.closeTo(width, 20);
    expect(gap()).to.be.closeTo(before, 0.01);
  });

  it('is painted, can be hit, and is told to the page', async () => {
    const map = await mount(undefined, {data: largeMap()});
    const layouts = record(map, 'mm-layout');
    map.addNode({id: 'new', parent: 'n50', label: 'New'});
    map.viewport = {...map.positionOf('new'), zoom: 1};
    await map.whenSettled();
    expect(map.nodeAt(...centre(map, 'new'))).to.equal('new');
    expect(layouts).to.deep.equal([{type: 'mindmap', progress: 1}]);
  });
});
