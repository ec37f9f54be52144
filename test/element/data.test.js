import {aTimeout, expect} from '@open-wc/testing';
import {MindMap, registerLayout} from '../../src/index.ts';
import {centre, ids, mount, record, sample, trip} from '../support/map.js';

const overlapping = (map) => {
  const rects = ids(map).map((id) => map.nodeRect(id));
  return rects.filter((a, i) => rects.some((b, j) => j < i && a.left < b.right - 0.01 && b.left < a.right - 0.01 && a.top < b.bottom - 0.01 && b.top < a.bottom - 0.01));
};

const blobUrl = (text) => URL.createObjectURL(new Blob([text]));

describe('data', () => {
  it('shows a tree as a mind map, painted in a worker, with no overlaps', async () => {
    const map = await mount(undefined, {data: await sample('flare')});
    expect(map).to.be.instanceOf(MindMap);
    expect(map.stats.renderer).to.equal('worker');
    expect(overlapping(map)).to.have.length(0);
    const sides = map.graph.children('1').map((id) => Math.sign(map.positionOf(id).x));
    expect(new Set(sides)).to.deep.equal(new Set([-1, 1]));
  });

  it('shows a network as a live force graph, simulated with SIMD, with no overlaps at rest', async () => {
    const map = await mount();
    const layouts = record(map, 'mm-layout');
    const settled = record(map, 'mm-settled');
    map.data = await sample('miserables');
    await map.whenSettled();
    expect(map.stats).to.include({backend: 'simd'});
    expect(map.stats.ticks).to.be.above(20);
    expect(layouts.at(-1)).to.deep.equal({type: 'force', progress: 1});
    expect(settled).to.have.length(1);
    expect(overlapping(map)).to.have.length(0);
  });

  it('refuses bad data by name, shows why, and keeps what it had', async () => {
    const map = await mount(undefined, {data: trip()});
    const errors = record(map, 'mm-error');
    expect(() => (map.data = {nodes: [{id: 'twin'}, {id: 'twin'}]})).to.throw('"twin"');
    expect(errors[0].message).to.include('"twin"');
    expect(map.shadowRoot.querySelector('[part=status]').textContent).to.include('"twin"');
    expect(map.data.nodes).to.deep.equal(trip().nodes);
  });

  it('does nothing when given what it already holds, or null', async () => {
    const map = await mount(undefined, {data: trip()});
    map.updateNode('cost', {label: 'Budget'});
    const changes = record(map, 'mm-change');
    map.data = new Proxy(map.data, {});
    map.value = JSON.stringify(JSON.parse(map.value), undefined, 2);
    map.data = map.value = null;
    expect(changes).to.have.length(0);
    expect(map.canUndo).to.equal(true);
  });

  it('makes changes at once, reports each with its origin, and undoes a batch as one', async () => {
    const map = await mount(undefined, {data: trip()});
    const changes = record(map, 'mm-change');
    map.batch(() => {
      map.addNode({id: 'tea', parent: 'food'}, 0);
      map.addEdge({id: 'e', from: 'tea', to: 'inn'});
    });
    expect(map.graph.children('food')).to.deep.equal(['tea', 'ramen', 'sushi']);
    expect(map.nodeAt(...centre(map, 'tea'))).to.equal('tea');
    map.undo();
    expect(map.nodeRect('tea')).to.equal(undefined);
    expect(changes.map(({origin, changes}) => [origin, changes.map(({type}) => type)])).to.deep.equal([
      ['api', ['add', 'add']], ['history', ['remove', 'remove']],
    ]);
  });

  it('keeps ids such as __proto__ apart in two maps', async () => {
    const data = {nodes: [{id: '__proto__'}, ...['constructor', 'a b', '0'].map((id) => ({id, parent: '__proto__'}))]};
    const [one, other] = [await mount(undefined, {data}), await mount(undefined, {data})];
    other.removeNode('constructor');
    for (const {id} of data.nodes) expect(one.nodeAt(...centre(one, id))).to.equal(id);
    expect(other.positionOf('constructor')).to.equal(undefined);
  });

  it('folds without changing data unless it is editable', async () => {
    const map = await mount(undefined, {data: trip()});
    const toggles = record(map, 'mm-toggle');
    map.toggle('food');
    expect([map.isCollapsed('food'), map.nodeRect('ramen')]).to.deep.equal([true, undefined]);
    expect(map.data.nodes).to.deep.equal(trip().nodes);
    map.editable = true;
    map.toggle('stay');
    expect(map.graph.node('stay').collapsed).to.equal(true);
    expect(toggles).to.deep.equal([{id: 'food', collapsed: true}, {id: 'stay', collapsed: true}]);
  });

  it('shows only expand-depth levels at first', async () => {
    const map = await mount('<mind-map expand-depth="2"></mind-map>', {data: trip()});
    expect(ids(map).filter((id) => map.nodeRect(id))).to.deep.equal(['trip', 'food', 'stay', 'cost']);
    map.centerOn('inn');
    expect(map.nodeRect('inn')).to.be.instanceOf(DOMRect);
  });

  it('asks for the children of a lazy node', async () => {
    const map = await mount(undefined, {data: {nodes: [{id: 'a', lazy: true}]}});
    map.addEventListener('mm-expand', ({detail}) => map.addNode({id: 'b', parent: detail.id}));
    expect(map.isCollapsed('a')).to.equal(true);
    map.toggle('a');
    expect([map.isCollapsed('a'), map.nodeRect('b') !== undefined]).to.deep.equal([false, true]);
  });

  it('finds text whatever its case or accents', async () => {
    const map = await mount(undefined, {data: {nodes: [{id: 'a', label: 'Café'}, {id: 'b', note: 'the CAFE'}, {id: 'c'}]}});
    expect(map.find('cafe')).to.deep.equal(['a', 'b']);
  });

  it('names a wrong attribute, and goes on with its default', async () => {
    const errors = record(document, 'mm-error');
    const map = await mount('<mind-map fit="snug" max-zoom="lots"></mind-map>', {data: trip()});
    expect(errors[0].message).to.match(/max-zoom.*"lots"/).and.match(/fit.*"snug"/);
    expect(map.nodeAt(...centre(map, 'trip'))).to.equal('trip');
  });
});

describe('sources', () => {
  it('loads src, which beats markup, while data beats both', async () => {
    const markup = `<mind-map src="${blobUrl(JSON.stringify(trip()))}"><mm-node id="markup"></mm-node></mind-map>`;
    expect(ids(await mount(markup))).to.deep.equal(ids({data: trip()}));
    const holder = (await mount()).parentElement;
    holder.innerHTML = markup;
    const map = Object.assign(holder.firstChild, {data: {nodes: [{id: 'data'}]}});
    await map.whenSettled();
    expect(ids(map)).to.deep.equal(['data']);
  });

  it('exports the file that is loading, not what it is about to replace', async () => {
    const map = await mount(undefined, {data: trip()});
    await map.export('text');
    let arrive;
    const slow = Object.assign(new Blob(['# Late']), {arrayBuffer: () => new Promise((resolve) => (arrive = resolve))});
    const loading = map.load(slow);
    const exported = map.export('text');
    await aTimeout(100);
    arrive(new TextEncoder().encode('# Late').buffer);
    await loading;
    expect((await (await exported).text()).trim()).to.equal('Late');
  });

  it('resets to its own content though a two-way binding hands each edit back', async () => {
    for (const data of [trip(), {nodes: []}]) {
      const map = await mount(undefined, {data});
      map.addEventListener('mm-change', () => (map.data = structuredClone(map.data)));
      map.addNode({id: 'new'});
      map.reset();
      expect(map.data.nodes).to.deep.equal(data.nodes);
    }
  });

  it('keeps no trace of a batch that throws after selecting, measuring and reading what it made', async () => {
    const map = await mount(undefined, {data: trip()});
    map.updateNode('food', {label: 'Eat'});
    expect(() => map.batch(() => {
      map.selection = [map.addNode({id: 'ghost', parent: 'trip'})];
      map.nodeRect('ghost');
      throw new Error(map.value);
    })).to.throw('ghost');
    await map.whenSettled();
    expect([map.selection, map.nodeRect('ghost')]).to.deep.equal([[], undefined]);
    expect(map.value).not.to.include('ghost');
  });

  it('honours a colour that is written to try a rule out', async () => {
    const map = await mount('<div><style>mind-map::part(root) { background: rgb(1, 2, 3) }</style><mind-map></mind-map></div>', {data: trip()});
    expect(await (await map.export('svg')).text()).to.include('fill="#010203"');
  });

  it('names a batch that is no function', async () => {
    const map = await mount();
    expect(() => map.batch(5)).to.throw('not 5');
  });

  it('reads an inline script, and again when it changes', async () => {
    const map = await mount('<mind-map><script type="text/markdown">\n  # Plan\n  - One\n</script></mind-map>');
    map.firstChild.text += '  - Two\n';
    await map.whenSettled();
    expect(map.data.nodes.map(({label}) => label)).to.deep.equal(['Plan', 'One', 'Two']);
  });

  it('shows the status of a failed src, and keeps what it had', async () => {
    const map = await mount(undefined, {data: trip()});
    map.src = '/no-such-map.json';
    await map.whenSettled();
    expect(map.shadowRoot.querySelector('[part=status]').textContent).to.match(/no-such-map\.json.*404/);
    expect(ids(map)).to.have.length(7);
  });

  it('never lets a slow src overwrite a newer one', async () => {
    const map = await mount();
    const realFetch = window.fetch;
    window.fetch = async (url) => (await aTimeout(url === 'slow' ? 150 : 0), new Response(JSON.stringify({nodes: [{id: url}]})));
    try {
      map.src = 'slow';
      await map.updateComplete;
      map.src = 'quick';
      await map.whenSettled();
      await aTimeout(200);
    } finally {
      window.fetch = realFetch;
    }
    expect(ids(map)).to.deep.equal(['quick']);
  });

  it("opens a file over a user's work undoably, and rejects a cut-off one", async () => {
    const map = await mount(undefined, {data: trip()});
    const error = await map.load('{"nodes": [{"id"').catch((cause) => cause);
    expect(error.name).to.equal('FormatError');
    expect(await map.load(new File(['digraph { a -> b }'], 'flow.dot'))).to.deep.equal({warnings: []});
    expect(ids(map)).to.deep.equal(['a', 'b']);
    map.undo();
    expect(map.data.nodes).to.deep.equal(trip().nodes);
  });
});

describe('forms', () => {
  it('submits its value, resets to its own content, and obeys a disabled fieldset', async () => {
    const map = await mount('<form><fieldset><mind-map name="plan" editable><mm-node id="a"></mm-node></mind-map></fieldset></form>');
    const inputs = ['input', 'change'].map((type) => record(map.form, type));
    map.addNode({id: 'by-call', parent: 'a'});
    map.graph.batch(() => map.addNode({id: 'by-user', parent: 'a'}), {origin: 'user'});
    expect(inputs.map((events) => events.length)).to.deep.equal([1, 1]);
    expect(JSON.parse(new FormData(map.form).get('plan'))).to.deep.equal({format: 'mind-map', version: 1, ...map.data});
    map.toggle('a', true);
    map.form.reset();
    expect(map.data.nodes).to.deep.equal([{id: 'a'}]);

    map.addNode({id: 'b', parent: 'a'});
    map.parentElement.disabled = true;
    map.toggle('a', true);
    expect(map.graph.node('a').collapsed).to.equal(undefined);
    expect(new FormData(map.form).has('plan')).to.equal(false);
  });
});

describe('layouts in the element', () => {
  const places = (map) => ids(map).map((id) => map.positionOf(id));
  const farthest = (before, after) => Math.max(...before.map(({x, y}, i) => Math.hypot(after[i].x - x, after[i].y - y)));

  for (const layout of ['tree', 'radial', 'layered', 'force', 'force3', 'spring', 'eades', 'isomap', 'subspace', 'circle', 'concentric', 'grid', 'random', 'preset']) {
    it(`lays out with ${layout}, and holds a pinned node`, async () => {
      const data = trip();
      Object.assign(data.nodes[2], {x: 500, y: -300, pinned: true});
      const map = await mount(undefined, {data, layout});
      expect(map.positionOf('ramen')).to.include({x: 500, y: -300});
      expect(new Set(places(map).map(({x, y}) => `${x} ${y}`)).size).to.equal(7);
    });
  }

  it('moves from one layout to the next on a spring', async () => {
    const map = await mount('<mind-map animation=\'{"stiffness": 60}\'></mind-map>', {data: trip()});
    const start = map.positionOf('inn');
    map.layout = 'circle';
    await map.whenPainted();
    const early = map.positionOf('inn');
    await map.whenSettled();
    expect(farthest([start], [early])).to.be.below(farthest([start], [map.positionOf('inn')]));
  });

  it('names an unknown layout, and catches up when it is registered', async () => {
    const errors = record(document, 'mm-error');
    const map = await mount('<mind-map layout="row"></mind-map>', {data: trip()});
    expect(errors[0].message).to.include('"row"');
    registerLayout('row', ({nodes}, {width}) => ({nodes: nodes.map(({id}, i) => ({id, x: i * width, y: 0}))}));
    await map.whenSettled();
    expect(map.positionOf('food')).to.deep.equal({x: 760, y: 0});
  });

  it("keeps its pick through a user's edits, and obeys the document's own choice", async () => {
    const map = await mount(undefined, {data: trip()});
    const layouts = record(map, 'mm-layout');
    map.graph.batch(() => ids(map).forEach((from) => ids(map).forEach((to) => map.addEdge({from, to}))), {origin: 'user'});
    await map.whenSettled();
    expect(layouts.at(-1).type).to.equal('mindmap');
    map.data = {...trip(), layout: {type: 'tree', direction: 'up'}};
    await map.whenSettled();
    expect(map.positionOf('food').y).to.be.below(map.positionOf('trip').y);
  });

  it('leaves a resting force layout alone for a colour, and stirs it only gently for a new node', async () => {
    const map = await mount(undefined, {data: await sample('miserables')});
    const before = places(map);
    map.updateNode('11', {color: 'red'});
    map.updateNode('1', {label: 'Nap'});
    await map.whenSettled();
    expect(farthest(before, places(map))).to.be.below(0.01);
    map.batch(() => map.addEdge({from: '11', to: map.addNode({label: 'New'})}));
    await map.whenSettled();
    expect(farthest(before, places(map))).to.be.below(120);
  });

  it('follows <mm-force> children live, and stands still while paused', async () => {
    const map = await mount(`<mind-map><mm-node id="a"></mm-node><mm-node id="b"></mm-node><mm-edge from="a" to="b"></mm-edge>
      <mm-force type="link" length="100"></mm-force></mind-map>`);
    const length = () => farthest([map.positionOf('a')], [map.positionOf('b')]);
    expect(length()).to.be.closeTo(100, 3);
    map.paused = true;
    map.querySelector('mm-force').length = 300;
    await map.whenSettled();
    expect(length()).to.be.closeTo(100, 3);
    map.paused = false;
    await map.whenSettled();
    expect(length()).to.be.closeTo(300, 5);
  });

  it('keeps the sides of a mind map when a branch is added, and forgets positions on relayout()', async () => {
    const map = await mount(undefined, {data: trip()});
    const sides = () => ['food', 'stay', 'cost'].map((id) => Math.sign(map.positionOf(id).x));
    const before = sides();
    for (let i = 0; i < 4; i++) expect(map.positionOf(map.addNode({parent: 'trip'}, 0)) && sides()).to.deep.equal(before);
    map.updateNode('food', {x: 900, y: 900});
    expect(map.positionOf('food')).to.deep.equal({x: 900, y: 900});
    map.relayout();
    expect(map.graph.node('food')).not.to.have.property('x');
  });

  it('places only newcomers on refresh()', async () => {
    const map = await mount(undefined, {data: trip(), layout: 'spring'});
    const before = places(map);
    map.addNode({id: 'new', parent: 'cost'});
    map.refresh();
    await map.whenSettled();
    expect(farthest(before, places(map))).to.equal(0);
    expect(overlapping(map)).to.have.length(0);
  });
});
