import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {diff, Graph, normalize} from '../../src/graph/index.ts';
import {commands, graphs, runCommand} from '../support/arbitraries.js';

const sample = () => new Graph({
  nodes: [{id: 'a'}, {id: 'b', parent: 'a'}, {id: 'c', parent: 'a'}, {id: 'd', parent: 'b'}],
  edges: [{id: 'e', from: 'd', to: 'c'}],
});

describe('reading data', () => {
  it('accepts the looser spellings and leaves the input alone', () => {
    const input = {
      nodes: [{id: 1, label: null, size: 3, left: 10, top: 20, width: 100, height: 40, children: [{id: 2}]}],
      links: [{source: 1, target: {id: 2}, kind: 'x'}],
    };
    const copy = structuredClone(input);
    expect(normalize(input)).to.deep.equal({
      nodes: [{id: '1', x: 60, y: 40, width: 100, height: 40, data: {size: 3}}, {id: '2', parent: '1'}],
      edges: [{id: '1->2', from: '1', to: '2', data: {kind: 'x'}}],
    });
    expect(input).to.deep.equal(copy);
  });

  for (const [what, data, message] of [
    ['a duplicate id', {nodes: [{id: 'x'}, {id: 'x'}]}, /Duplicate node id "x"/],
    ['a parent cycle', {nodes: [{id: 'x', parent: 'y'}, {id: 'y', parent: 'x'}]}, /cycle.*"x".*"y"/],
    ['a missing parent', {nodes: [{id: 'x', parent: 'y'}]}, /"x".*"y"/],
    ['an edge to nowhere', {nodes: [{id: 'x'}], edges: [{from: 'x', to: 'gone'}]}, /"gone"/],
    ['a non-finite number', {nodes: [{id: 'x', y: NaN}]}, /"x" has y = NaN/],
    ['an unknown shape', {nodes: [{id: 'x', shape: 'blob'}]}, /"blob"/],
    ['a newer format', {format: 'mind-map', version: 2, nodes: []}, /version 2/],
  ]) {
    it(`refuses ${what} by name, and keeps what it had`, () => {
      const graph = sample();
      expect(() => graph.replace(data)).to.throw(message);
      expect(graph.data).to.deep.equal(sample().data);
    });
  }

  it('treats __proto__ and constructor as ordinary ids and keys', () => {
    const text = '{"nodes":[{"id":"__proto__","data":{"__proto__":1}},{"id":"constructor","parent":"__proto__"}],"edges":[]}';
    expect(JSON.stringify(new Graph(JSON.parse(text)).data)).to.equal(text);
  });

  it('reads, and removes, a chain 100,000 deep', () => {
    let node = {id: 0};
    for (let id = 1; id < 100_000; id++) node = {id, children: [node]};
    const graph = new Graph({nodes: [node]});
    graph.removeNode('99999');
    expect(graph.nodeCount).to.equal(0);
    graph.undo();
    expect(graph.nodeCount).to.equal(100_000);
  });

  it('gives valid data back in the order it came in', () => {
    fc.assert(fc.property(graphs, (data) => {
      expect(new Graph(data).data.nodes).to.deep.equal(data.nodes);
    }), {seed: 1});
  });
});

describe('changing a graph', () => {
  it('removes a branch with its edges, as one step', () => {
    const graph = sample();
    graph.removeNode('b');
    expect(graph.data).to.deep.equal({nodes: [{id: 'a'}, {id: 'c', parent: 'a'}], edges: []});
    graph.undo();
    expect(graph.data).to.deep.equal(sample().data);
    expect(graph.canUndo).to.equal(false);
  });

  it('refuses to move a branch into itself', () => {
    expect(() => sample().moveNode('b', 'd')).to.throw('"d" is inside it');
  });

  it('reports only the fields that changed, with null for absent ones', () => {
    const graph = sample();
    const seen = [];
    graph.subscribe(({changes, origin}) => seen.push({changes, origin}));
    graph.updateNode('c', {label: 'C', parent: 'a'});
    graph.updateNode('c', {label: 'C'});
    expect(seen).to.deep.equal([
      {origin: 'api', changes: [{target: 'node', id: 'c', type: 'update', before: {label: null}, after: {label: 'C'}}]},
    ]);
  });

  it('keeps nothing of a batch that throws', () => {
    const graph = sample();
    expect(() => graph.batch(() => {
      graph.removeNode('d');
      graph.addEdge({from: 'a', to: 'nowhere'});
    })).to.throw('"nowhere"');
    expect(graph.data).to.deep.equal(sample().data);
  });

  it("shows a guard the graph as it was, and lets it veto a user's edit", () => {
    const graph = sample();
    let count;
    graph.guard = () => ((count = graph.nodeCount), false);
    expect(graph.batch(() => graph.removeNode('b'), {origin: 'user'})).to.equal(false);
    expect([count, graph.nodeCount]).to.deep.equal([4, 4]);
  });

  it('brings a removed node back as a root when its parent has gone meanwhile', () => {
    const graph = sample();
    graph.removeNode('d');
    graph.batch(() => graph.removeNode('b'), {origin: 'remote'});
    graph.undo();
    expect(graph.node('d')).to.deep.equal({id: 'd'});
  });

  it('undoes any commands to the first graph exactly, and redoes them to the last', () => {
    fc.assert(fc.property(graphs, commands, (data, list) => {
      const graph = new Graph(data);
      const first = graph.data;
      for (const command of list) runCommand(graph, command);
      const last = graph.data;
      expect(normalize(last)).to.deep.equal(last);
      while (graph.canUndo) graph.undo();
      expect(graph.data).to.deep.equal(first);
      while (graph.canRedo) graph.redo();
      expect(graph.data).to.deep.equal(last);
    }), {seed: 2, numRuns: 300});
  });

  it('finds changes that turn any graph into any other', () => {
    fc.assert(fc.property(graphs, graphs, (from, to) => {
      const [graph, goal] = [new Graph(from), new Graph(to)];
      graph.apply(diff(graph.data, goal.data));
      graph.treeOrder = goal.treeOrder = true;
      expect(graph.data).to.deep.equal(goal.data);
    }), {seed: 3, numRuns: 300});
  });
});
