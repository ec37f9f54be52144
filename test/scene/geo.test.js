import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {project} from '../../src/layout/geo/mercator.ts';
import {clipLine, clipRing} from '../../src/scene/geo/clip.ts';
import {readOutlines} from '../../src/scene/geo/outlines.ts';
import {tileBounds, tilesInView, urlOf} from '../../src/scene/geo/tiles.ts';
import {distanceToLine, flatten} from '../../src/scene/geometry.ts';

const BOX = {left: -10.5, top: -10.5, right: 10.5, bottom: 10.5};
const lines = fc.array(fc.tuple(fc.integer({min: -40, max: 40}), fc.integer({min: -40, max: 40})), {minLength: 3, maxLength: 8}).map((pairs) => pairs.flat());
const check = (...property) => fc.assert(fc.property(...property), {seed: 1, numRuns: 300});
const lineOf = (points) => flatten({points, cubic: false});

function winding(ring, x, y) {
  const points = lineOf(ring);
  return ring.length && points.reduce((sum, a, k) => {
    const b = points[(k + 1) % points.length];
    return a.y <= y !== b.y <= y && a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x) > x ? sum + Math.sign(b.y - a.y) : sum;
  }, 0);
}

describe('the backdrop of a geographic map', () => {
  it('keeps just the parts of a line that are in view', () => check(lines, (points) => {
    const parts = clipLine(points, BOX).map(lineOf);
    for (const point of parts.flat()) expect(Math.max(Math.abs(point.x), Math.abs(point.y))).to.be.at.most(10.5 + 1e-9);
    for (let k = 2; k < points.length; k += 2) {
      for (let t = 0; t <= 1; t += 0.125) {
        const [x, y] = [0, 1].map((axis) => points[k - 2 + axis] * (1 - t) + points[k + axis] * t);
        if (Math.max(Math.abs(x), Math.abs(y)) < 10.5) expect(Math.min(...parts.map((part) => distanceToLine({x, y}, part)))).to.be.below(1e-9);
      }
    }
  }));

  it('fills the same points in view after an area is cut to it', () => check(lines, fc.integer({min: -10, max: 9}), fc.integer({min: -10, max: 9}), (ring, x, y) =>
    winding(clipRing(ring, BOX), x + Math.SQRT1_2, y + 1 / Math.PI) === winding(ring, x + Math.SQRT1_2, y + 1 / Math.PI)));

  it('shows an area that steps across the antimeridian at both edges of the world', () => {
    const figures = readOutlines({type: 'Polygon', coordinates: [[[175, -10], [-175, -10], [-175, 10], [175, 10], [175, -10]]]});
    const covers = (longitude) => figures.some(({rings}) => winding(rings[0], project(0, longitude).x, 1));
    expect([178, -178, 0].map(covers)).to.eql([true, true, false]);
  });

  it('tells a step onto the antimeridian from the rim of a flat world', () => {
    const covers = (ring) => readOutlines({type: 'Polygon', coordinates: [ring]}).some(({rings}) => winding(rings[0], 1, project(-40, 0).y));
    expect(covers([[179, -16], [-180, -16], [-179, -17], [-180, -18], [180, -18], [179, -16]])).to.equal(false);
    expect(covers([[-180, -60], [180, -60], [180, 60], [-180, 60], [-180, -60]])).to.equal(true);
  });

  it('reads every kind of geometry, nested or without one', () => {
    const geometries = [{type: 'MultiPoint', coordinates: [[0, 0], [1, 1, 30]]}, {type: 'MultiLineString', coordinates: [[[0, 0], [1, 1]], []]}];
    const features = [{type: 'Feature', geometry: null}, {type: 'Feature', properties: {stroke: 'red'}, geometry: {type: 'GeometryCollection', geometries}}];
    expect(readOutlines({type: 'FeatureCollection', features}).map(({kind, stroke}) => `${stroke} ${kind}`)).to.eql(['red point', 'red point', 'red line']);
  });

  it('covers any view with tiles that exist', () => {
    const coordinate = fc.double({min: -2047, max: 2047, noNaN: true});
    check(coordinate, coordinate, fc.double({min: -4, max: 16, noNaN: true}), (x, y, power) => {
      const tiles = tilesInView({url: ''}, {x, y, zoom: 2 ** power, width: 900, height: 600});
      expect(tiles.map(tileBounds).some(({left, top, right, bottom}) => left <= x && x <= right && top <= y && y <= bottom)).to.equal(true);
      expect(tiles.length).to.be.at.most(30);
      for (const tile of tiles) expect([tile.x, tile.y].every((index) => index >= 0 && index < 2 ** tile.z)).to.equal(true);
    });
  });

  it('fills a template, also one that counts rows from the south', () => {
    expect(urlOf({url: '{s}/{z}/{x}/{y}/{-y}{r}.png'}, {z: 3, x: 0, y: 1})).to.equal('b/3/0/1/6.png');
  });
});
