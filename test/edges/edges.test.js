import {expect} from '@open-wc/testing';
import {registerEdgeCurve} from '../../src/index.ts';
import {centre, inChromium, mount, moveMouse, record, screen} from '../support/map.js';
import {at, BACKGROUND, boxOf, client, differs, gap, isOrthogonal, outside, placed, shareAlong, trace} from './support.js';

const pair = () => [at('a', 0, 0), at('b', 300, 0)];
const near = (point, x, y) => expect(gap(point, {x, y}), JSON.stringify(point)).to.be.below(0.2);

describe('the ends of an edge', () => {
  const levels = {
    rect: (u, v) => Math.max(u, v), ellipse: Math.hypot, diamond: (u, v) => u + v,
  };
  for (const layout of ['preset', 'layered']) {
    it(`lie on the outline of each shape, for every curve, in ${layout}`, async () => {
      const nodes = Object.keys(levels).map((shape, k) => at(shape, 220 * k, 130 * (k % 2), {shape}));
      const edges = [undefined, undefined, 'straight', 'curved', 'orthogonal'].flatMap((curve) =>
        nodes.flatMap(({id}, k) => [{from: id, to: nodes[(k + 1) % 3].id, curve}, {from: id, to: id, curve}]));
      const map = await mount(`<mind-map layout="${layout}"></mind-map>`, {data: {nodes, edges}});
      for (const {id, from, to, curve} of map.data.edges) {
        for (const [node, point] of [[from, map.edgePoints(id)[0]], [to, map.edgePoints(id).at(-1)]]) {
          const {x, y} = map.positionOf(node);
          expect(levels[node](Math.abs(point.x - x) / 40, Math.abs(point.y - y) / 20), `${curve} ${from}-${to}`).to.be.closeTo(1, 0.02);
        }
      }
    });
  }

  it('stand at their anchors, or on the outline where the name is unknown', async () => {
    const map = await placed(pair(), [
      {from: 'a', to: 'b', fromAnchor: 'top', toAnchor: 'bottom'},
      {from: 'a', to: 'b', fromAnchor: 'left', toAnchor: 'right', curve: 'orthogonal'},
      {from: 'a', to: 'b', fromAnchor: 'constructor', toAnchor: 'nowhere'},
    ]);
    near(map.edgePoints('e0')[0], 0, -20);
    near(map.edgePoints('e0').at(-1), 300, 20);
    near(map.edgePoints('e1')[0], -40, 0);
    near(map.edgePoints('e1').at(-1), 340, 0);
    expect(outside(map.edgePoints('e2')[0], boxOf(map, 'a'))).to.be.within(-2.5, 0.1);
    for (const id of ['e0', 'e1']) {
      for (const node of ['a', 'b']) expect(trace(map, id).every((point) => outside(point, boxOf(map, node)) > -1), id).to.equal(true);
    }
  });

  it('stand at a data-anchor in rich content', async () => {
    const map = await mount(`<mind-map layout="grid"><mm-node id="a"><div style="width: 90px; height: 90px; position: relative">
      <i data-anchor="out" style="position: absolute; right: 0; top: 8px; width: 8px; height: 8px"></i></div></mm-node>
      <mm-node id="b"></mm-node><mm-edge id="e" from="a" to="b" from-anchor="out"></mm-edge></mind-map>`);
    const {x, y, width, height} = map.querySelector('i').getBoundingClientRect();
    const [startX, startY] = client(map, map.edgePoints('e')[0]);
    expect(Math.hypot(startX - x - width / 2, startY - y - height / 2)).to.be.below(1.5);
  });
});

describe('curves', () => {
  it('are straight, bowed or at right angles, as asked', async () => {
    const map = await placed([at('a', 0, 0), at('b', 300, 160)], [{from: 'a', to: 'b', curve: 'straight'}]);
    expect(map.edgePoints('e0')).to.have.length(2);
    const chord = trace(map, 'e0');
    map.updateEdge('e0', {curve: 'curved'});
    expect(shareAlong(trace(map, 'e0'), chord)).to.be.below(0.1);
    map.updateEdge('e0', {curve: 'orthogonal'});
    expect(isOrthogonal(map.edgePoints('e0'))).to.equal(true);
  });

  for (const curve of [undefined, 'curved', 'orthogonal']) {
    it(`fan out, and can each be hit, when ${curve ?? 'plain'} edges join the same nodes`, async () => {
      const map = await placed(pair(), [{from: 'a', to: 'b', curve}, {from: 'b', to: 'a', curve}, {from: 'a', to: 'b', curve}]);
      for (const [one, other] of [['e0', 'e1'], ['e1', 'e2'], ['e2', 'e0']]) {
        const line = trace(map, one);
        expect(shareAlong(line, trace(map, other))).to.be.below(0.1);
        expect(map.edgeAt(...client(map, line[line.length >> 1]))).to.equal(one);
      }
    });
  }

  it('include loops, which the fit has room for', async () => {
    const map = await mount('<mind-map layout="grid" fit-padding="0" style="height: 70px"></mind-map>',
      {data: {nodes: [{id: 'a'}], edges: [0, 1, 2].map((k) => ({id: `e${k}`, from: 'a', to: 'a'}))}});
    const {top, bottom} = map.getBoundingClientRect();
    for (const id of ['e0', 'e1', 'e2']) {
      expect(Math.max(...trace(map, id).map((point) => outside(point, boxOf(map, 'a'))))).to.be.above(20);
      for (const point of map.edgePoints(id)) expect(client(map, point)[1]).to.be.within(top, bottom);
    }
  });

  it('can be registered late, and give points or path data', async () => {
    const errors = record(document, 'mm-error');
    const map = await placed(pair(), [{from: 'a', to: 'b', curve: 'roof'}]);
    expect(errors.map(({message}) => message).join()).to.contain('unknown curve "roof"');
    expect(map.edgePoints('e0')).to.have.length(2);
    registerEdgeCurve('roof', (from, to) => [from, {x: 150, y: -90}, to]);
    await map.whenSettled();
    expect(map.shadowRoot.querySelector('[part=status]').textContent.trim()).to.equal('');
    near(map.edgePoints('e0')[0], 40, 0);
    expect(map.edgeAt(...client(map, {x: 150, y: -90}))).to.equal('e0');
    registerEdgeCurve('roof', (from, to) => `M${from.x} ${from.y}v-70H${to.x}Q${to.x + 9} -30 ${to.x} ${to.y}`);
    await map.whenSettled();
    expect(map.edgeAt(...client(map, {x: 150, y: -70}))).to.equal('e0');
    near(map.edgePoints('e0').at(-1), 260, 0);
  });

  it('fall back, with one error that names the cause, when a registered one fails', async () => {
    registerEdgeCurve('broken', () => [{x: NaN, y: 0}]);
    const errors = record(document, 'mm-error');
    const map = await placed(pair(), [{from: 'a', to: 'b', curve: 'broken'}]);
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.match(/"broken" failed on the edge "e0".*two or more points/);
    near(map.edgePoints('e0').at(-1), 260, 0);
    expect(() => registerEdgeCurve('straight', () => [])).to.throw('built-in');
    expect(() => registerEdgeCurve('mine', 'M0 0')).to.throw('must be a function');
  });
});

describe('arrowheads', () => {
  inChromium('each look different, and a faulty one is a triangle', async () => {
    const arrows = ['M0 0 L oops', 'triangle', 'open', 'circle', 'diamond', 'M0 -7H12V7H0z', 'none'];
    const errors = record(document, 'mm-error');
    const map = await placed(arrows.flatMap((_, k) => [at(`a${k}`, 0, 50 * k), at(`b${k}`, 300, 50 * k)]),
      arrows.map((arrow, k) => ({from: `a${k}`, to: `b${k}`, arrow})));
    const pixel = await screen();
    const prints = arrows.map((_, k) => Array.from({length: 256}, (_, n) =>
      Number(differs(pixel(client(map, {x: 243.5 + (n % 16), y: 50 * k - 7.5 + (n >> 4)})), BACKGROUND, 50))).join(''));
    expect(new Set(prints.slice(1)).size).to.equal(6);
    expect(prints[0]).to.equal(prints[1]);
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.contain('M0 0 L oops');
  });
});

describe('edge labels', () => {
  const label = 'a fairly long label';
  /** Where the label can be hit, beside its line. */
  const span = (map, points) => points.filter((point) => map.edgeAt(...client(map, point)) === 'e0');
  const above = Array.from({length: 100}, (_, k) => ({x: 4 * k, y: -8}));

  it('stand at the start, the centre or the end', async () => {
    const map = await placed([at('a', 0, 0), at('b', 400, 0)], [{from: 'a', to: 'b', label: 'label'}]);
    for (const [labelAt, least, most] of [['start', 40, 120], ['center', 165, 235], ['end', 275, 355]]) {
      map.updateEdge('e0', {labelAt});
      await map.whenSettled();
      const hits = span(map, above);
      expect(hits.length).to.be.above(5);
      for (const {x} of hits) expect(x).to.be.within(least, most);
    }
  });

  it('are hidden on an edge that is too short', async () => {
    const map = await placed([at('a', 0, 0), at('b', 150, 0)], [{from: 'a', to: 'b', label}]);
    expect(span(map, above)).to.have.length(0);
    map.updateNode('b', {x: 300});
    await map.whenSettled();
    expect(span(map, above).length).to.be.above(15);
  });

  it('turn with their edge, and are never upside down', async () => {
    const map = await placed([at('a', 300, 300), at('b', 0, 0)], [{from: 'a', to: 'b', label, labelRotate: true}]);
    expect(span(map, [{x: 185, y: 175}, {x: 115, y: 125}])).to.have.length(2);
    expect(span(map, [{x: 190, y: 150}])).to.have.length(0);
    const {labelAlong} = await import('../../src/scene/edge-labels.ts');
    const scene = {graph: {labelWidth: [40], labelHeight: [10]}, structure: {edges: [{labelRotate: true}]}};
    for (let turn = 0; turn < 24; turn++) {
      const way = (turn * Math.PI) / 12;
      const {angle} = labelAlong(scene, 0, [{x: 0, y: 0}, {x: Math.cos(way), y: Math.sin(way)}], 0.5);
      expect(Math.abs(angle)).to.be.at.most(Math.PI / 2);
      expect(Math.sin(angle - way)).to.be.closeTo(0, 1e-6);
    }
  });

  it('slide apart where two edges cross in their middles', async () => {
    const map = await placed([at('a', 0, 0), at('b', 400, 0), at('c', 200, -200), at('d', 200, 200)],
      [{from: 'a', to: 'b', label}, {from: 'c', to: 'd', label}]);
    expect(map.edgeAt(...client(map, {x: 170, y: -8}))).to.equal('e0');
    expect(Array.from({length: 80}, (_, k) => map.edgeAt(...client(map, {x: 170, y: 4 * k - 160})))).to.include('e1');
  });
});

describe('hovering a node of a graph', () => {
  afterEach(() => moveMouse([0, 0]));

  inChromium('dims all but its neighbours, unless CSS says not to', async () => {
    const map = await placed(['a', 'b', 'c'].map((id, k) =>
      at(id, 200 * k, 0, {color: 'navy'})), [{from: 'a', to: 'b'}, {from: 'b', to: 'c'}]);
    const fills = async () => {
      await map.whenSettled();
      const pixel = await screen();
      return [200, 400].map((x) => !differs(pixel(client(map, {x: x - 28, y: 0})), [0, 0, 128]));
    };
    const hovered = new Promise((resolve) => map.addEventListener('mm-hover', resolve));
    await moveMouse(centre(map, 'a'));
    await hovered;
    expect(await fills()).to.eql([true, false]);
    const style = Object.assign(document.createElement('style'), {textContent: 'mind-map::part(dimmed) { opacity: 1 }'});
    map.after(style);
    expect(await fills()).to.eql([true, true]);
  });
});
