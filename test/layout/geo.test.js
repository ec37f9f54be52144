import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {crossesAntimeridian, greatCircle} from '../../src/layout/geo/great-circle.ts';
import {MAX_LATITUDE, project, unproject, WORLD_SIZE} from '../../src/layout/geo/mercator.ts';
import {layout} from '../../src/layout/index.ts';
import {boundsOf, byId, check, gapBetween, overlaps} from './support.js';

const TOKYO = {latitude: 35.68, longitude: 139.69};
const SEATTLE = {latitude: 47.61, longitude: -122.33};
const places = fc.record({latitude: fc.integer({min: -90, max: 90}), longitude: fc.integer({min: -180, max: 180})});
const radians = (degrees) => (degrees * Math.PI) / 180;
const pairs = (numbers) => numbers.flatMap((x, k) => (k % 2 ? [] : [{x, y: numbers[k + 1]}]));

function arc(a, b) {
  const half = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const across = Math.cos(radians(a.latitude)) * Math.cos(radians(b.latitude)) * half(a.longitude - b.longitude);
  return 2 * Math.asin(Math.min(1, Math.sqrt(half(a.latitude - b.latitude) + across)));
}

describe('geo', () => {
  it('projects the world onto a square around 0,0, north up, and back', () => {
    expect(project(0, 0)).to.deep.equal({x: 0, y: 0});
    expect(project(90, 180).x).to.equal(WORLD_SIZE / 2);
    expect(project(90, 180).y).to.be.closeTo(-WORLD_SIZE / 2, 1e-6);
    // The row of zoom level 2's tiles changes at this latitude.
    expect(project(66.51326, 0).y).to.be.closeTo(-WORLD_SIZE / 4, 1e-3);
    const {x, y} = project(TOKYO.latitude, TOKYO.longitude);
    expect(arc(unproject(x + WORLD_SIZE, y), TOKYO)).to.be.below(1e-9);
  });

  it('draws the shortest way between any two places, in short steps or one jump', () => check(fc.tuple(places, places), ([a, b]) => {
    const points = pairs(greatCircle(a, b));
    expect([points[0], points.at(-1)]).to.deep.equal([a, b].map(({latitude, longitude}) => project(latitude, longitude)));
    points.forEach(({x, y}, k) => {
      const at = unproject(x, y);
      if (Math.abs(at.latitude) < MAX_LATITUDE - 1e-6) expect(arc(a, at) + arc(at, b)).to.be.closeTo(arc(a, b), 1e-3);
      if (k && crossesAntimeridian(points[k - 1].x, x)) expect(Math.abs(x - points[k - 1].x)).to.equal(WORLD_SIZE);
    });
  }, 300));

  it('routes an edge over the Pacific, not over Europe', () => {
    const {edges: [{points}]} = layout({nodes: [{id: 't', ...TOKYO}, {id: 's', ...SEATTLE}], edges: [{from: 't', to: 's'}]}, {type: 'geo'});
    expect(Math.min(...points.map(({x}) => Math.abs(x)))).to.be.above(WORLD_SIZE / 3);
    expect(Math.min(...points.map(({y}) => y))).to.be.below(project(53, 0).y);
  });

  it('reads the keys that are named, and numbers as text', () => {
    const [node] = layout({nodes: [{id: 'a', north: '10', east: -20}]}, {type: 'geographical', latitude: 'north', longitude: 'east'}).nodes;
    expect(node).to.include(project(10, -20));
  });

  it('sets nodes without valid coordinates aside, and says which', () => {
    const lost = [{id: 'none'}, {id: 'far', latitude: 95, longitude: 0}, {id: 'blank', latitude: '', longitude: 3}];
    const result = layout({nodes: [{id: 't', ...TOKYO}, {id: 's', ...SEATTLE}, ...lost]}, {type: 'geo'});
    expect(result.warnings).to.have.length(1);
    expect(result.warnings[0]).to.match(/3 nodes.*"none", "far", "blank"/);
    expect(overlaps(result.nodes)).to.deep.equal([]);
    expect(gapBetween(byId(result).none, boundsOf(result.nodes.slice(0, 2)))).to.be.within(20, 100);
  });

  it('accepts a backdrop, and names a bad one', () => {
    const backdrop = {tiles: [{url: '{z}/{x}/{y}.png'}], geojson: {type: 'FeatureCollection', features: []}, markers: [TOKYO], showInfo: true};
    expect(layout({nodes: []}, {type: 'geo', ...backdrop}).nodes).to.deep.equal([]);
    for (const name of Object.keys(backdrop)) expect(() => layout({nodes: []}, {type: 'geo', [name]: [5]})).to.throw(`"${name}"`);
  });
});
