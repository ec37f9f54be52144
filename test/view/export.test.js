import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {mount, sample, trip} from '../support/map.js';

const FIXED = {seed: 7, numRuns: 25};

async function svgOf(map, options) {
  const blob = await map.export('svg', options);
  const svg = new DOMParser().parseFromString(await blob.text(), blob.type);
  expect(svg.querySelector('parsererror')?.textContent).to.equal(undefined);
  return svg.documentElement;
}

const textsOf = (svg) => [...svg.querySelectorAll('text')].map((text) => text.textContent);

async function pixelsOf(blob) {
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  await image.decode();
  const {width, height} = image;
  const context = new OffscreenCanvas(Math.min(width, 2000), Math.min(height, 2000)).getContext('2d', {willReadFrequently: true});
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
  const {data} = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const row = (y) => data.subarray(4 * y * context.canvas.width, 4 * (y + 1) * context.canvas.width);
  return {width, height, data, row, rows: context.canvas.height, corner: [...data.slice(0, 4)]};
}

/** The size of each page, in points. */
const pagesOf = async (blob) => [...(await blob.text()).matchAll(/\/MediaBox\[0 0 (\S+) (\S+)\]/g)].map(([, ...sides]) => sides.map(Math.round));

const refusal = (promise) => promise.then(() => 'no error', (error) => error.message);

const star = (count) => ({nodes: [{id: 'root'}, ...Array.from({length: count}, (_, i) => ({id: `leaf ${i}`, parent: 'root'}))]});

describe('an export of a large map', () => {
  for (const format of ['json', 'svg']) {
    it(`as ${format} holds the map of one moment, though it is edited all the while`, async () => {
      const map = await mount(undefined, {data: star(5000)});
      await map.whenSettled();
      const {port1, port2} = new MessageChannel();
      let round = 0;
      port1.onmessage = () => {
        round++;
        for (const id of ['leaf 0', 'leaf 4999']) map.updateNode(id, {label: `round ${round}`});
        if (round < 30) port2.postMessage(0);
      };
      port2.postMessage(0);
      const text = await (await map.export(format)).text().finally(() => port1.close());
      const labels = format === 'json' ? JSON.parse(text).nodes.map(({id, label = id}) => label) :
        textsOf(new DOMParser().parseFromString(text, 'image/svg+xml'));
      expect(labels).to.have.length(5001);
      const edited = labels.filter((label) => label.startsWith('round'));
      expect(edited).to.eql(edited.length ? [edited[0], edited[0]] : []);
    });
  }
});

describe('exported pictures', () => {
  it('come with their MIME types, and data formats still do', async () => {
    const map = await mount(undefined, {data: trip()});
    const types = await Promise.all(['svg', 'PNG', 'application/pdf', 'markdown'].map(async (format) => (await map.export(format)).type));
    expect(types).to.eql(['image/svg+xml', 'image/png', 'application/pdf', 'text/markdown']);
  });

  it('have real text for a drawing program, and no foreignObject, also for rich content', async () => {
    const map = await mount('<mind-map><mm-node label="&lt;img src=x onerror=alert(1)>"><mm-node><b>Rich</b> text</mm-node></mm-node></mind-map>');
    const svg = await svgOf(map);
    expect(textsOf(svg).join(' ')).to.equal('<img src=x onerror=alert(1)> Rich text');
    expect(svg.querySelector('foreignObject, img, script')).to.equal(null);
  });

  it('keep any label as text in a well-formed SVG, and in a PDF whose table finds every object', async () => {
    const map = await mount();
    const units = fc.constantFrom(...'<>&"\'()\\]%a é€Жש語🙂\u0001\ufffe', '\ud800');
    await fc.assert(fc.asyncProperty(fc.string({unit: units, minLength: 1, maxLength: 8}), async (label) => {
      map.data = {nodes: [{id: 'a', label: `x${label}x`}]};
      expect(textsOf(await svgOf(map))).to.eql([`x${label.toWellFormed().replaceAll('\u0001', '\ufffd').replaceAll('\ufffe', '\ufffd')}x`]);
      const pdf = new TextDecoder('latin1').decode(await (await map.export('pdf')).arrayBuffer());
      const offsets = pdf.slice(Number(/startxref\n(\d+)/.exec(pdf)[1])).match(/^\d{10}(?= 00000 n)/gm);
      offsets.forEach((offset, i) => expect(pdf.startsWith(`${i + 1} 0 obj`, Number(offset))).to.equal(true));
    }), FIXED);
  });

  it('look the same as SVG and as PNG, with the styles of the page', async () => {
    const map = await mount('<div><style>::part(leaf) { background: #c00; box-shadow: 2px 3px 8px #0008 }</style><mind-map></mind-map></div>', {data: trip()});
    const [png, svg] = [await pixelsOf(await map.export('png', {scale: 1})), await pixelsOf(await map.export('svg'))];
    expect([svg.width, svg.height]).to.eql([png.width, png.height]);
    expect(png.data.filter((value, i) => Math.abs(value - svg.data[i]) > 100).length / png.data.length).to.be.below(0.01);
    expect(png.data.filter((value, i) => i % 4 === 0 && value === 0xcc && png.data[i + 1] === 0).length).to.be.above(1000);
  });

  it('show no selection, hover or search marks', async () => {
    const map = await mount(undefined, {data: trip()});
    const plain = (await svgOf(map)).outerHTML;
    map.selection = ['food'];
    map.find('sushi');
    expect((await svgOf(map)).outerHTML).to.equal(plain);
  });

  it('include an edit made just before, at its resting place, without waiting for a frame', async () => {
    const map = await mount('<mind-map animation=\'{"stiffness": 60, "damping": 20}\'></mind-map>', {data: trip()});
    const request = window.requestAnimationFrame;
    const held = [];
    window.requestAnimationFrame = (callback) => held.push(callback);
    map.addNode({label: 'Tempura', parent: 'food'});
    const early = await svgOf(map).finally(() => (window.requestAnimationFrame = request));
    held.forEach((callback) => request(callback));
    expect(textsOf(early)).to.include('Tempura');
    await map.whenSettled();
    expect(early.outerHTML).to.equal((await svgOf(map)).outerHTML);
  });

  it('wait for a file and its simulation, on a map that was never shown', async () => {
    const map = await mount('<div hidden><mind-map layout="force"></mind-map></div>');
    map.src = '/demo/data/miserables.json';
    const early = await svgOf(map, {area: 'view', padding: 24});
    expect(textsOf(early)).to.have.length(77);
    await map.whenSettled();
    expect(early.outerHTML).to.equal((await svgOf(map)).outerHTML);
  });

  it('can be made of a paused map, and of an empty one', async () => {
    expect(textsOf(await svgOf(await mount('<mind-map layout="force" paused></mind-map>', {data: await sample('miserables')})))).to.have.length(77);
    const empty = await mount();
    for (const format of ['svg', 'png', 'pdf']) expect((await empty.export(format)).size).to.be.above(0);
  });

  it('show the selected branch alone, or the view', async () => {
    const map = await mount(undefined, {data: {...trip(), edges: [{from: 'sushi', to: 'cost', label: 'pays'}]}});
    expect(await refusal(map.export('svg', {area: 'selection'}))).to.contain('no selection');
    map.selection = ['food'];
    expect(textsOf(await svgOf(map, {area: 'selection'}))).to.eql(['Food', 'Ramen', 'Sushi']);
    map.viewport = {...map.positionOf('inn'), zoom: 5};
    const view = await svgOf(map, {area: 'view'});
    expect(['width', 'height'].map((side) => view.getAttribute(side))).to.eql(['760', '560']);
    expect(textsOf(view)).to.include('Inn').and.not.include('Ramen');
  });

  it('cut off nothing that is drawn around the nodes, even without padding', async () => {
    const map = await mount('<div><style>::part(node) { outline: 3px solid red; outline-offset: 20px }</style><mind-map></mind-map></div>', {data: trip()});
    const {row, rows} = await pixelsOf(await map.export('png', {scale: 1, padding: 2, background: false}));
    expect([row(0), row(rows - 1)].map((pixels) => pixels.some(Boolean))).to.eql([false, false]);
    expect([row(4), row(rows - 5)].map((pixels) => pixels.some(Boolean))).to.eql([true, true]);
  });

  it("hold the nodes' images", async () => {
    const image = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60"><rect width="80" height="60" fill="#0f0"/></svg>')}`;
    const map = await mount('<div hidden><mind-map></mind-map></div>');
    map.data = {nodes: [{id: 'a', image}]};
    for (const format of ['png', 'svg']) {
      const {data} = await pixelsOf(await map.export(format, {scale: 1}));
      expect(data.filter((value, i) => i % 4 === 1 && value === 255 && data[i - 1] === 0).length).to.be.above(3000);
    }
    expect(await (await map.export('pdf')).text()).to.contain('/Subtype/Image');
  });

  it('take any scale and any background as PNG', async () => {
    const map = await mount('<mind-map theme="dark"></mind-map>', {data: trip()});
    const [one, three] = await Promise.all([{scale: 1}, {scale: 3, background: false}].map((options) => map.export('png', options).then(pixelsOf)));
    expect([three.width, three.height]).to.eql([3 * one.width, 3 * one.height]);
    expect([one.corner, three.corner]).to.eql([[0x14, 0x16, 0x1c, 255], [0, 0, 0, 0]]);
    expect((await pixelsOf(await map.export('png', {background: 'teal'}))).corner).to.eql([0, 128, 128, 255]);
  });

  it("are whole and smaller, never blank, where a PNG would pass the browser's canvas limit", async () => {
    const map = await mount('<mind-map layout="preset"></mind-map>', {data: {nodes: [{id: 'top', x: 0, y: 0}, {id: 'bottom', x: 0, y: 50_000}]}});
    const {height, row, rows} = await pixelsOf(await map.export('png', {background: false, padding: 0}));
    expect(height).to.be.within(8000, 32_000);
    expect([0, rows >> 1, rows - 1].map((y) => row(y).some(Boolean))).to.eql([true, false, true]);
  });

  it('try a smaller PNG where the browser gives a dead canvas', async () => {
    const map = await mount(undefined, {data: trip()});
    const {prototype} = CanvasRenderingContext2D;
    const {fillRect} = prototype;
    prototype.fillRect = function (...args) {
      if (this.canvas.width <= 4096) fillRect.apply(this, args);
    };
    const {width, corner} = await pixelsOf(await map.export('png', {scale: 10}).finally(() => (prototype.fillRect = fillRect)));
    expect(width).to.be.within(2000, 4096);
    expect(corner[3]).to.equal(255);
  });

  it('fit one PDF page, or tile several', async () => {
    const map = await mount(undefined, {data: star(200)});
    const [width, height] = (await svgOf(map)).getAttribute('viewBox').split(' ').slice(2);
    expect(await pagesOf(await map.export('pdf'))).to.eql([[Math.round(0.75 * width), Math.round(0.75 * height)]]);
    expect(await pagesOf(await map.export('pdf', {page: 'a4'}))).to.eql([[595, 842]]);
    expect(await pagesOf(await map.export('pdf', {page: 'letter', orientation: 'landscape'}))).to.eql([[792, 612]]);
    expect((await pagesOf(await map.export('pdf', {tiled: true}))).length).to.be.within(3, 30);
    expect(await refusal(map.export('pdf', {tiled: true, scale: 50}))).to.match(/takes \d+ pages; the limit is 1000/);
  });

  it('name what is wrong with a call', async () => {
    const map = await mount(undefined, {data: trip()});
    expect(await refusal(map.export('gif'))).to.contain('"gif"').and.contain('svg, png, pdf, json');
    for (const [name, value] of Object.entries({area: 'all', scale: 0, background: 'blurple', padding: NaN, page: 'b9', orientation: 'up', margin: -1})) {
      expect(await refusal(map.export('pdf', {[name]: value}))).to.contain(`"${name}"`).and.contain(String(value));
    }
    expect(await refusal(map.export('pdf', {fonts: new Uint8Array(40)}))).to.contain('Font 1');
    expect(await refusal(document.createElement('mind-map').export('svg'))).to.contain('must be in a page');
  });
});

describe('printing', () => {
  afterEach(() => dispatchEvent(new Event('afterprint')));

  it('puts a sharp picture of the latest edits in place at once, and takes it away again', async () => {
    const map = await mount();
    map.data = trip();
    dispatchEvent(new Event('beforeprint'));
    const canvas = map.shadowRoot.querySelector('.printout');
    expect(canvas.height).to.equal(4 * 560);
    expect(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.filter((value) => value < 100).length).to.be.above(10_000);
    dispatchEvent(new Event('afterprint'));
    expect(canvas.isConnected).to.equal(false);
  });
});
