import {expect} from '@open-wc/testing';
import {readGraph} from '../../src/graph/normalize.ts';
import {pickLayout} from '../../src/layout/auto.ts';
import {toInput} from '../../src/layout/headless/input.ts';
import {layout, layoutSteps, registerLayout} from '../../src/layout/index.ts';
import {onLayoutRegistered} from '../../src/layout/registry.ts';
import {byId, gapBetween, linked, mesh, nested} from './support.js';

const preset = {type: 'preset'};
const apart = {a: {x: 0, y: 0}, b: {x: 200, y: 0}};

describe('layout()', () => {
  it('names an unknown type, with the known ones', () => {
    expect(() => layout(linked('a'), {type: 'constructor'})).to.throw(/"constructor".*mindmap.*geo/);
    expect(() => layout(linked('a'), 'tree')).to.throw(/must be an object/);
  });

  it('knows each alias', () => {
    for (const [alias, type] of [['hierarchical', 'layered'], ['absolute', 'preset'], ['geographical', 'geo']]) {
      expect(layout(linked('a-b'), {type: alias})).to.deep.equal(layout(linked('a-b'), {type}));
    }
  });

  it('uses the data\'s own layout unless another is asked for', () => {
    const data = {...linked('a-b c'), layout: {type: 'grid', columns: 1}};
    expect(layout(data)).to.deep.equal(layout(linked('a-b c'), data.layout));
    expect(layout(data, {type: 'circle'})).to.deep.equal(layout(linked('a-b c'), {type: 'circle'}));
  });

  it('estimates a size from the label', () => {
    const [short, long] = layout({nodes: [{id: 'a'}, {id: 'b', label: 'A longer label\nin two lines'}]}).nodes;
    expect([long.width > short.width, long.height > short.height]).to.deep.equal([true, true]);
  });

  it('marks the nodes that a layout leaves out', () => {
    const {nodes} = layout(linked('a-b b-c', {a: {team: 1}, b: {team: 1}}), {type: 'force', clusterBy: 'team', hideUnclustered: true});
    expect(nodes.map(({hidden}) => hidden)).to.deep.equal([undefined, undefined, true]);
  });

  it('runs an edge from outline to outline', () => {
    expect(layout(linked('a-b', apart), preset).edges[0].points).to.deep.equal([{x: 30, y: 0}, {x: 170, y: 0}]);
  });

  it('fans out parallel and opposite edges, and draws loops outside their node', () => {
    const {nodes: [a], edges} = layout(linked('a-b a-b b-a a-a a-a', apart), preset);
    const middles = edges.map(({points}) => points[points.length >> 1]);
    expect(new Set(middles.map(({y}) => Math.round(y))).size).to.equal(5);
    for (const middle of middles.slice(3)) expect(gapBetween(a, {...middle, width: 0, height: 0})).to.be.above(10);
  });

  it('ends an edge to a group on its frame, and gives one to an empty group no points', () => {
    const data = linked('a b', {...apart, b: {...apart.b, group: 'g'}});
    const {edges} = layout({...data, groups: [{id: 'g'}, {id: 'empty'}], edges: [{from: 'a', to: 'empty'}, {from: 'a', to: 'g'}]}, preset);
    expect(edges[0].points).to.deep.equal([]);
    expect(edges[1].points.at(-1).x).to.be.closeTo(156, 1e-9);
  });
});

describe('auto', () => {
  const pick = (data) => pickLayout(toInput(readGraph(data)).graph);
  const star = Array.from({length: 20}, (_, i) => `r-${i}`).join(' ');

  it('keeps positions where every node has one', () => {
    expect([pick(linked('a-b', apart)), pick(linked('a-b b-c', apart))]).to.deep.equal(['preset', 'layered']);
  });

  it('draws an empty map, a tree, and a tree with some cross-links as a mind map', () => {
    const crossed = {...nested('r-a r-b a-c'), edges: [{from: 'c', to: 'b'}]};
    for (const data of [{nodes: []}, crossed, linked(star), {...linked('a-b b-c'), directed: false}]) expect(pick(data)).to.equal('mindmap');
  });

  it('draws a sparse flow in layers, even with a way back', () => {
    for (const text of ['a-b a-c b-d c-d', 'a-b b-c c-d d-b d-e']) expect(pick(linked(text))).to.equal('layered');
  });

  it('leaves to forces what is undirected, dense, full of cycles or too large for layers', () => {
    const ids = [...'abcdefgh'];
    const dense = linked(ids.flatMap((a, i) => ids.slice(0, i).map((b) => `${a}-${b}`)).join(' '));
    const twoWay = linked('a-b b-a b-c c-b c-d d-c d-a a-d');
    for (const data of [mesh(4, 4), dense, twoWay, {...mesh(60, 60), directed: true}]) expect(pick(data)).to.equal('force');
  });

  it('hands the layout that it picks the options that it has', () => {
    const data = nested('r-a r-b');
    expect(layout(data, {sides: 'left', ranker: 'asap'})).to.deep.equal(layout(data, {type: 'mindmap', sides: 'left'}));
  });
});

describe('registerLayout', () => {
  const inRow = ({nodes}, {step = 100}) => ({nodes: nodes.map(({id}, i) => ({id, x: i * step, y: 0})).reverse()});

  it('makes a function a layout, and completes its result', () => {
    registerLayout('row', inRow);
    const result = layout(linked('a-b c', {c: {pinned: true, x: 1, y: 99}}), {type: 'row', step: 200});
    expect(result.nodes.map(({id, x, width}) => [id, x, width])).to.deep.equal([['a', 0, 60], ['b', 200, 60], ['c', 1, 60]]);
    expect(result.edges[0].points).to.deep.equal([{x: 30, y: 0}, {x: 170, y: 0}]);
  });

  it('steps through a generator, keeps its routes, and closes it when the run is given up', () => {
    const points = [{x: 0, y: 0}, {x: 5, y: 50}, {x: 100, y: 0}];
    let closed = 0;
    registerLayout('slow', function* (data) {
      try {
        yield {progress: 0.5, nodes: inRow(data, {step: 1}).nodes};
        return {...inRow(data, {}), edges: [{id: data.edges[0].id, points}]};
      } finally {
        closed++;
      }
    });
    const [first] = layoutSteps(linked('a-b'), {type: 'slow'});
    expect([first.progress, byId(first).b.x, closed]).to.deep.equal([0.5, 1, 1]);
    expect(layout(linked('a-b'), {type: 'slow'}).edges[0].points).to.deep.equal(points);
  });

  it('names the node that a layout forgot, and refuses a built-in name', () => {
    registerLayout('forgetful', () => ({nodes: [{id: 'a', x: 0, y: 0}]}));
    expect(() => layout(linked('a b'), {type: 'forgetful'})).to.throw(/"forgetful".*"b"/);
    expect(() => registerLayout('tree', inRow)).to.throw(/"tree" is a built-in/);
  });

  it('tells listeners until they stop', () => {
    const heard = [];
    const stop = onLayoutRegistered((name) => heard.push(name));
    registerLayout('first', inRow);
    stop();
    registerLayout('second', inRow);
    expect(heard).to.deep.equal(['first']);
  });
});
