import {expect} from '@open-wc/testing';
import {clientOf, lookAt, mountGeo, part, place, toClient} from '../support/geo.js';
import {centre, click, drag, mount, moveMouse, record, sample, screen} from '../support/map.js';

const paris = () => ({nodes: [place('Louvre', 48.8606, 2.3376), place('Orsay', 48.86, 2.3266)], edges: [{id: 'walk', from: 'Louvre', to: 'Orsay'}]});
const pacific = () => ({
  nodes: [place('Tokyo', 35.68, 139.69), place('Los Angeles', 34.05, -118.24)],
  edges: [{id: 'flight', from: 'Tokyo', to: 'Los Angeles', color: '#ff0000', weight: 1000}],
});
const square = (west, south, east, north) => [[west, south], [east, south], [east, north], [west, north], [west, south]];
const island = {type: 'Feature', properties: {fill: '#00ff00'}, geometry: {type: 'Polygon', coordinates: [square(-20, -20, 20, 20), square(-5, -5, 5, 5)]}};
const BACKGROUND = [252, 252, 253];

describe('a geographic map', () => {
  it('fits a few streets, and keeps nodes the same size from there to the whole world', async () => {
    const map = await mountGeo(paris());
    expect(centre(map, 'Louvre')[0] - centre(map, 'Orsay')[0]).to.be.within(600, 720);
    const {width} = map.nodeRect('Louvre');
    expect(width).to.be.within(8, 16);
    for (const level of [0, 9, 20]) {
      lookAt(map, 48.8606, 2.3376, level);
      expect(map.viewport.zoom).to.equal(2 ** (level - 4));
      expect(map.nodeRect('Louvre').width).to.be.closeTo(width, 0.01);
    }
    await map.whenSettled();
    const [x, y] = centre(map, 'Louvre');
    expect([map.nodeAt(x, y + 4), map.nodeAt(x, y + 40)]).to.eql(['Louvre', undefined]);
    expect((await screen())([x, y])).to.eql([47, 107, 220]);
  });

  it('obeys a zoom limit that the page has set, and has the usual ones again on another layout', async () => {
    const map = await mountGeo(paris(), {}, 'max-zoom="100"');
    lookAt(map, 48.86, 2.33, 20);
    expect(map.viewport.zoom).to.equal(100);
    map.removeAttribute('max-zoom');
    map.layout = 'grid';
    await map.whenSettled();
    expect(map.viewport.zoom).to.be.at.most(1);
    expect(map.nodeAt(...centre(map, 'Orsay'))).to.equal('Orsay');
    expect(map.nodeRect('Orsay').width).to.be.above(40);
  });

  it('keeps the box of a node that asks for a shape, and its rich content, at their own size', async () => {
    const map = await mount(`<mind-map layout="geo">
      <mm-node id="a" data-latitude="48.86" data-longitude="2.33" shape="rect" width="90" height="30"></mm-node>
      <mm-node id="b" data-latitude="48.87" data-longitude="2.35"><div style="width: 70px; height: 20px"></div></mm-node></mind-map>`);
    expect(map.viewport.zoom).to.be.above(100);
    expect(map.nodeRect('a').width).to.be.closeTo(90, 0.01);
    const {x, width} = map.querySelector('div').getBoundingClientRect();
    expect(width).to.be.closeTo(70, 0.5);
    expect(x + width / 2).to.be.closeTo(centre(map, 'b')[0], 1);
  });

  it('takes a route across the antimeridian, and not across the map', async () => {
    const map = await mountGeo(pacific());
    const points = map.edgePoints('flight');
    expect(points.filter(({x}) => Math.abs(x) < 1300)).to.eql([]);
    const pixel = await screen();
    for (const side of [1, -1]) {
      const on = toClient(map, points.find(({x}) => side * x > 1800 && side * x < 1900));
      expect(map.edgeAt(...on)).to.equal('flight');
      expect(pixel(on)).to.eql([255, 0, 0]);
    }
    const across = toClient(map, {x: 0, y: points.find(({x}) => x > 2047).y});
    expect(map.edgeAt(...across)).to.equal(undefined);
    expect(pixel(across)).to.eql(BACKGROUND);
  });

  it('ends edges on the dots, and fans out opposite ones, at street level too', async () => {
    const data = paris();
    data.edges.push({id: 'back', from: 'Orsay', to: 'Louvre'});
    const map = await mountGeo(data);
    const [there, back] = ['walk', 'back'].map((id) => map.edgePoints(id).map((point) => toClient(map, point)));
    const [x, y] = centre(map, 'Orsay');
    expect(Math.hypot(there.at(-1)[0] - x, there.at(-1)[1] - y)).to.be.closeTo(map.nodeRect('Orsay').width / 2, 0.1);
    expect([there, back].map((line) => map.edgeAt(...line[line.length >> 1]))).to.eql(['walk', 'back']);
  });

  it('names the hubs among 305 airports, and picks one by its dot or its name', async () => {
    const map = await mountGeo(await sample('airports'));
    map.fitView(['SEA', 'MIA', 'BOS']);
    await map.whenSettled();
    expect(map.nodeRect('ATL').width).to.be.above(2 * map.nodeRect('ABE').width);
    const [x, y] = centre(map, 'ATL');
    const name = [[70, 0], [-70, 0], [60, 17], [60, -17]].map(([dx, dy]) => [x + dx, y + dy]).find((point) => map.nodeAt(...point) === 'ATL');
    await click(name);
    expect(map.selection).to.eql(['ATL']);
    await click(centre(map, 'DEN'));
    expect(map.selection).to.eql(['DEN']);
  });

  it('moves thousands of routes along with a pan', async () => {
    const nodes = [place('a', 0, -20), place('b', 0, 20)];
    const edges = Array.from({length: 500}, () => ({from: 'a', to: 'b', color: '#ff0000'}));
    const map = await mountGeo({nodes, edges});
    const isRed = async (latitude) => {
      const [[x, y], pixel] = [clientOf(map, latitude, 0), await screen()];
      return [-1, 0, 1].some((dy) => pixel([x, y + dy])[1] < 140);
    };
    for (const [latitude, level] of [[3, 4], [-4, 4], [-4, 5], [-1, 7]]) {
      lookAt(map, latitude, 0, level);
      await map.whenSettled();
      expect([await isRed(0), await isRed(0.4)]).to.eql([true, false]);
    }
  });

  it('leaves a dragged node under the pointer at street level', async () => {
    const map = await mountGeo(paris());
    const [x, y] = centre(map, 'Orsay').map(Math.round);
    const before = centre(map, 'Orsay');
    await drag([x, y], [x + 101, y + 57]);
    await map.whenSettled();
    expect(centre(map, 'Orsay')[0] - before[0]).to.be.closeTo(101, 0.5);
    expect(centre(map, 'Orsay')[1] - before[1]).to.be.closeTo(57, 0.5);
  });

  it('folds a branch by a badge of the usual size', async () => {
    const map = await mountGeo({nodes: [place('Orsay', 48.86, 2.3266), place('Louvre', 48.8606, 2.3376, {parent: 'Orsay'})]});
    const {right, y, height} = map.nodeRect('Orsay');
    await click([right + 200, y + 120]);
    expect(map.isCollapsed('Orsay')).to.equal(false);
    await click([right + 12, y + height / 2]);
    expect(map.isCollapsed('Orsay')).to.equal(true);
  });

  it('sets nodes without coordinates aside in view, with a warning, and still shows the streets', async () => {
    const data = paris();
    data.nodes.push({id: 'Atlantis'}, place('Mu', 95, 0));
    const map = await mountGeo(data);
    expect(part(map, 'status').textContent).to.include('"Atlantis", "Mu"');
    expect(centre(map, 'Louvre')[0] - centre(map, 'Orsay')[0]).to.be.above(400);
    for (const id of ['Atlantis', 'Mu']) {
      expect(centre(map, id)[0]).to.be.within(centre(map, 'Louvre')[0] + 50, map.getBoundingClientRect().right);
      expect(map.nodeAt(...centre(map, id))).to.equal(id);
    }
  });

  for (const [kind, geojson] of [['an object', island], ['a URL', `data:application/json,${encodeURIComponent(JSON.stringify(island))}`]]) {
    it(`draws GeoJSON from ${kind}, with its holes, at any zoom`, async () => {
      const map = await mountGeo({nodes: [place('a', 30, -30), place('b', -30, 30)]}, {geojson});
      const pixel = await screen();
      expect([10, 0, 25].map((longitude) => pixel(clientOf(map, 0, longitude)))).to.eql([[0, 255, 0], BACKGROUND, BACKGROUND]);
      lookAt(map, 0, 20, 20);
      await map.whenSettled();
      const [x, y] = clientOf(map, 0, 20);
      expect([-3, 3].map((dx) => [x + dx, y]).map(await screen())).to.eql([[0, 255, 0], BACKGROUND]);
    });
  }

  it('styles the backdrop by the part `land`', async () => {
    const map = await mount('<div><style>mind-map::part(land) { background: #123456 }</style><mind-map layout="geo"></mind-map></div>',
      {layoutOptions: {geojson: island.geometry}});
    expect((await screen())(clientOf(map, 0, 10))).to.eql([0x12, 0x34, 0x56]);
  });

  it('reports a backdrop that is missing or broken, and keeps the nodes', async () => {
    const map = await mountGeo(paris());
    const errors = record(map, 'mm-error');
    for (const geojson of ['data:,nonsense', {type: 'Topology'}, {type: 'Point', coordinates: [500_000, 4_000_000]}]) {
      map.layoutOptions = {geojson};
      await map.whenSettled();
    }
    expect(errors).to.have.length(3);
    ['"data:,nonsense"', 'TopoJSON', '500000'].forEach((cause, k) => expect(errors[k].message).to.include(cause));
    expect(map.nodeAt(...centre(map, 'Orsay'))).to.equal('Orsay');
  });

  it('pins markers to their places, with text as text and elements alive', async () => {
    const button = Object.assign(document.createElement('button'), {textContent: 'Book'});
    const clicks = record(button, 'click');
    const markers = [{latitude: 48.86, longitude: 2.33, content: '<b>Pont</b>'}, {latitude: 48.859, longitude: 2.335, content: button}];
    const map = await mountGeo(paris(), {markers});
    lookAt(map, 48.86, 2.332, 15);
    await map.whenSettled();
    expect(part(map, 'marker').textContent).to.equal('<b>Pont</b>');
    const {x, width, bottom} = part(map, 'marker').getBoundingClientRect();
    expect(x + width / 2).to.be.closeTo(clientOf(map, 48.86, 2.33)[0], 1);
    expect(clientOf(map, 48.86, 2.33)[1] - bottom).to.be.within(10, 40);
    const box = button.getBoundingClientRect();
    await click([box.x + box.width / 2, box.y + box.height / 2]);
    expect(clicks).to.have.length(1);
    map.layoutOptions = {markers: [{...markers[0], content: document.createElement('hr')}, markers[1]]};
    await map.whenSettled();
    map.layoutOptions = {markers: [{...markers[0], content: document.createElement('img')}, markers[1]]};
    await map.whenSettled();
    expect(part(map, 'marker').firstElementChild.localName).to.equal('img');
  });

  it('tells the position of the pointer and the zoom level, and navigates by buttons', async () => {
    const map = await mountGeo(paris(), {showInfo: true, showNavigation: true});
    const fitted = map.viewport;
    lookAt(map, -33, -70, 6);
    await map.whenSettled();
    await moveMouse(clientOf(map, -34, -72));
    expect(part(map, 'info').textContent).to.match(/^3(3\.9|4\.0)\d° S, 7(1\.9|2\.0)\d° W · zoom 6\.0$/);
    const press = (label) => (map.shadowRoot.querySelector(`[part=navigation] [aria-label="${label}"]`).click(), map.whenSettled());
    await press('Zoom in');
    expect(part(map, 'info').textContent).to.include('zoom 7.0');
    await press('Show all');
    expect(map.viewport).to.eql(fitted);
    map.layout = 'grid';
    map.layoutOptions = {};
    await map.whenSettled();
    expect([part(map, 'info'), part(map, 'navigation')]).to.eql([null, null]);
  });
});
