import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {ids, mount, record} from '../support/map.js';

const page = `<mind-map>
  <mm-node id="trip" label="Trip">
    <mm-node id="food" label="Food" part="urgent" data-cost-level="high" data-v-1234></mm-node>
    <mm-node id="stay">Where
      to stay</mm-node>
  </mm-node>
  <mm-edge from="food" to="stay" label="near" undirected weight="2"></mm-edge>
</mind-map>`;

const node = (id, more = {}) => Object.assign(document.createElement('mm-node'), {id, ...more});

describe('markup', () => {
  it('builds the graph from nesting, text and attributes', async () => {
    expect((await mount(page)).data).to.deep.equal({
      nodes: [
        {id: 'trip', label: 'Trip'},
        {id: 'food', label: 'Food', part: 'urgent', parent: 'trip', data: {costLevel: 'high'}},
        {id: 'stay', label: 'Where to stay', parent: 'trip'},
      ],
      edges: [{id: 'food->stay', from: 'food', to: 'stay', label: 'near', directed: false, weight: 2}],
    });
  });

  it('looks through wrappers, and gives a node without an id a stable one', async () => {
    const map = await mount('<mind-map><div><mm-node id="x" node-id="a"><app-empty></app-empty><app-list><mm-node>B</mm-node></app-list></mm-node></div></mind-map>');
    const [, id] = ids(map);
    expect(map.data.nodes).to.deep.equal([{id: 'a'}, {id, label: 'B', parent: 'a'}]);
    map.querySelector('app-list').prepend(node('first'));
    expect(map.graph.children('a')).to.deep.equal(['first', id]);
  });

  it('follows attributes, properties and text, and never writes to the light DOM', async () => {
    const map = await mount(page);
    const changes = record(map, 'mm-change');
    const [food, stay] = map.querySelectorAll('mm-node mm-node');
    stay.firstChild.data = 'Hotel';
    food.setAttribute('x', '40');
    const html = map.innerHTML;
    Object.assign(food, {label: 'Eat', tags: ['a'], collapsed: true});
    await map.whenSettled();
    expect(map.graph.node('food')).to.deep.include({label: 'Eat', tags: ['a'], collapsed: true, x: 40});
    expect(map.graph.node('stay').label).to.equal('Hotel');
    expect(changes.map(({origin}) => origin)).to.deep.equal(['markup']);
    map.removeNode('stay');
    await map.whenSettled();
    expect(map.innerHTML).to.equal(html);
    food.setAttribute('label', 'Dine');
    expect(map.graph.node('food').label).to.equal('Dine');
  });

  it('keeps edits from elsewhere through a markup change, and adopts an echo', async () => {
    const map = await mount(page);
    map.updateNode('food', {label: 'Edited'});
    map.addNode({id: 'new', label: 'New', parent: 'trip'});
    const edge = map.addEdge({from: 'new', to: 'trip'});
    map.querySelector('#food').setAttribute('color', 'red');
    map.querySelector('#trip').append(node('new', {label: 'New'}));
    map.append(Object.assign(document.createElement('mm-edge'), {id: edge, from: 'new', to: 'trip'}));
    expect(map.graph.node('food')).to.include({label: 'Edited', color: 'red'});
    expect([ids(map), map.data.edges.length]).to.deep.equal([['trip', 'food', 'stay', 'new'], 2]);
  });

  it('lets an edge or a child wait for its node, again after it has left', async () => {
    const errors = record(document, 'mm-error');
    const map = await mount('<mind-map><mm-edge from="a" to="b"></mm-edge><mm-node id="b" parent="a"></mm-node></mind-map>');
    const sizes = () => [map.data.nodes.length, map.data.edges.length];
    const late = node('a');
    expect(sizes()).to.deep.equal([0, 0]);
    map.append(late);
    expect(sizes()).to.deep.equal([2, 1]);
    late.remove();
    expect(sizes()).to.deep.equal([0, 0]);
    map.addNode({id: 'a'});
    expect(sizes()).to.deep.equal([2, 1]);
    expect(errors).to.deep.equal([]);
  });

  it('names a duplicate, a cycle and a bad number, and shows the rest', async () => {
    const errors = record(document, 'mm-error');
    const map = await mount(`<mind-map><mm-node id="a"></mm-node><mm-node id="a"></mm-node><mm-node id="n" x="far"></mm-node>
      <mm-node id="p" parent="q"></mm-node><mm-node id="q" parent="p"></mm-node></mind-map>`);
    expect(errors[0].message).to.include('Duplicate node id "a"').and.include('"far"').and.include('cycle');
    expect(ids(map)).to.include('a');
  });

  it('keeps a node whose attribute turns bad', async () => {
    const map = await mount(page);
    map.querySelector('#trip').setAttribute('x', 'NaN');
    expect(map.graph.children('trip')).to.deep.equal(['food', 'stay']);
  });

  it('ends as the markup says after any moves of its elements', async () => {
    const map = await mount();
    const move = fc.tuple(fc.nat(6), fc.nat(7), fc.nat(3), fc.boolean());
    fc.assert(fc.property(fc.array(move, {maxLength: 30}), (moves) => {
      const elements = [...'abcdefg'].map((id) => node(id));
      map.replaceChildren(...elements.slice(0, 4));
      for (const [which, where, index, read] of moves) {
        const parent = elements[where] ?? map;
        if (elements[which].contains(parent)) elements[which].remove();
        else parent.insertBefore(elements[which], parent.children[index] ?? null);
        if (read) void map.data;
      }
      const expected = [...map.querySelectorAll('mm-node')].map(({id, parentElement}) => [id, parentElement.id || undefined]);
      expect(map.graph.children().flatMap((id) => map.graph.branch(id)).map((id) => [id, map.graph.node(id).parent])).to.deep.equal(expected);
    }), {seed: 4, numRuns: 200});
  });
});
