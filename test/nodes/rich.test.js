import {expect, fixture} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import {centre, click, drag, ids, inChromium, mount, record, screen, wheel} from '../support/map.js';
import {BLUE, eventually, inkIn, middle, RED, styled} from './support.js';

const CSS = '.card {width: 120px; height: 60px; background: blue} mind-map::part(node) {padding: 10px; border: none}';
const rich = (inner, attributes = '') => mount(styled(CSS, attributes, inner));
const card = (id, more = '') => `<mm-node id="${id}" ${more}><div class="card">${id}</div></mm-node>`;
const cardOf = (map, id) => map.querySelector(`#${id} > .card`);
const sizeOf = ({width, height}) => [Math.round(width), Math.round(height)];

function expectCentred(map, id) {
  middle(cardOf(map, id).getBoundingClientRect()).forEach((value, axis) => expect(value, id).to.be.closeTo(centre(map, id)[axis], 0.6));
}

describe('rich content', () => {
  it("sizes its node and shows there, under the page's CSS, with the light DOM untouched", async () => {
    const root = await fixture(styled(CSS, '', card('a')));
    const map = root.lastElementChild;
    const html = map.innerHTML;
    const changes = [];
    new MutationObserver((records) => changes.push(...records)).observe(map.firstChild, {subtree: true, attributes: true, childList: true});
    await map.whenPainted();
    expect(sizeOf(map.nodeRect('a'))).to.deep.equal([140, 80]);
    expect((await screen())([map.nodeRect('a').right - 14, map.nodeRect('a').bottom - 14])).to.deep.equal(BLUE);
    await map.whenSettled();
    expect([map.innerHTML, changes]).to.deep.equal([html, []]);
  });

  it('works through nesting and wrappers, whose plain labels stay out of the page', async () => {
    const map = await rich(`<section><div style="position: relative; overflow: hidden; margin: 30px; height: 5px">
      <mm-node id="a"><div class="card">a</div><x-wrap>${card('b')}<mm-node id="p">Plain${card('c')}</mm-node></x-wrap></mm-node>
      <mm-node id="q" parent="a"><x-none></x-none>Quiet</mm-node></div></section>`);
    for (const id of 'abc') expectCentred(map, id);
    expect(map.innerText).to.not.match(/Plain|Quiet/);
  });

  it('follows pan and zoom in the same frame as the picture', async () => {
    const map = await rich(card('a'), 'animation');
    for (const viewport of [{x: 90, y: -40, zoom: 2}, {x: -200, y: 80, zoom: 0.5}]) {
      const off = [];
      const listener = ({detail}) => off.push(cardOf(map, 'a').getBoundingClientRect().width - 120 * detail.zoom);
      map.addEventListener('mm-viewport', listener);
      map.viewport = viewport;
      map.zoomIn();
      await map.whenSettled();
      map.removeEventListener('mm-viewport', listener);
      expect(Math.max(...off.map(Math.abs))).to.be.within(0, 0.1);
      expectCentred(map, 'a');
    }
  });

  it('is exact far from the origin, and in a scaled page', async () => {
    const map = await rich(card('a', 'x="40000000" y="-9000000"'), 'layout="preset" style="transform: scale(.5)"');
    expectCentred(map, 'a');
    expect(sizeOf(map.nodeRect('a'))).to.deep.equal([70, 40]);
  });

  it('is measured again when it changes, in view or not', async () => {
    const map = await rich(card('a', 'x="0" y="0"') + card('b', 'x="4000" y="0"'), 'layout="preset"');
    map.previousElementSibling.sheet.insertRule('#a .card {height: 100px}');
    await eventually(() => map.nodeRect('a').height === 120);
    map.previousElementSibling.sheet.deleteRule(0);
    await map.whenPainted();
    expect(map.nodeRect('a').height).to.equal(80);
    cardOf(map, 'b').style.width = '400px';
    await map.whenSettled();
    expect(sizeOf(map.nodeRect('b'))).to.deep.equal([420, 80]);
    cardOf(map, 'a').replaceWith('Plain');
    await map.whenSettled();
    expect(map.nodeRect('a').height).to.be.below(50);
  });

  it('is measured once its hidden map is shown', async () => {
    const map = await rich(card('a'), 'hidden');
    map.hidden = false;
    await eventually(() => map.nodeRect('a').width === 140);
    await map.whenSettled();
    expectCentred(map, 'a');
  });

  it('may be a component that is defined late', async () => {
    const map = await rich('<mm-node id="a"><late-card></late-card></mm-node>');
    customElements.define('late-card', class extends HTMLElement {
      connectedCallback() {
        this.attachShadow({mode: 'open'}).innerHTML = '<div style="width: 150px; height: 70px"></div>';
      }
    });
    await eventually(() => map.nodeRect('a').width === 170);
  });

  it('yields to width and height', async () => {
    const map = await rich('<mm-node id="a" width="90" height="200"><p style="margin: 0; height: 100%">Some words to wrap</p></mm-node>');
    expect([sizeOf(map.nodeRect('a')), sizeOf(map.querySelector('p').getBoundingClientRect())]).to.deep.equal([[90, 200], [70, 180]]);
  });

  it('is skipped while off screen or folded away', async () => {
    const map = await rich(card('a') + card('b', 'parent="a"'));
    const shown = async () => (await map.whenSettled(), [...'ab'].map((id) => cardOf(map, id).checkVisibility()));
    map.toggle('a', true);
    expect(await shown()).to.deep.equal([true, false]);
    map.toggle('a', false);
    map.viewport = {x: 5000};
    expect(await shown()).to.deep.equal([false, false]);
    map.fitView();
    expect(await shown()).to.deep.equal([true, true]);
  });

  it('lays out only what is in view of a thousand', async () => {
    const map = await rich(card('root') + Array.from({length: 1000}, (_, i) => card(`n${i}`, 'parent="root"')).join(''));
    expect([...map.querySelectorAll('.card')].filter((element) => element.checkVisibility()).length).to.be.within(1, 30);
    expect(sizeOf(map.nodeRect('n999'))).to.deep.equal([140, 80]);
  });

  it('keeps its focus and listeners, and typing in it is no shortcut', async () => {
    const map = await rich('<mm-node id="a" label="A"><mm-node id="b" label="B"><input size="6"> <button>Go</button></mm-node></mm-node>', 'editable');
    const [input, button] = map.querySelectorAll('input, button');
    const clicks = record(button, 'click');
    map.selection = ['b'];
    await click(middle(input.getBoundingClientRect()));
    const viewport = map.viewport;
    await sendKeys({type: 'a +-/?'});
    for (const press of ['Backspace', 'Enter', 'ArrowLeft', 'Delete', 'F2']) await sendKeys({press});
    await map.whenSettled();
    expect([input.value, ids(map), map.viewport, map.selection]).to.deep.equal(['a +-', ['a', 'b'], viewport, ['b']]);
    map.firstChild.insertAdjacentHTML('afterbegin', card('c'));
    map.viewport = {x: 5000};
    await map.whenSettled();
    expect(document.activeElement === input).to.equal(true);
    await sendKeys({press: 'Tab'});
    await map.whenSettled();
    expect([document.activeElement === button, ids(map).length]).to.deep.equal([true, 3]);
    await click(middle(button.getBoundingClientRect()));
    expect(clicks).to.have.length(1);
  });

  it('selects and drags its node by all that is not interactive', async () => {
    const map = await rich('<mm-node id="a" x="0" y="0"><img src="/demo/data/hills.svg" width="160" height="90"><input type="range"></mm-node>', 'layout="preset"');
    const from = middle(map.querySelector('input').getBoundingClientRect());
    await drag(from, [from[0] + 40, from[1]]);
    expect([map.positionOf('a').x, map.querySelector('input').value > 50]).to.deep.equal([0, true]);
    const [x, y] = middle(map.querySelector('img').getBoundingClientRect());
    await click([x, y]);
    expect(map.selection).to.deep.equal(['a']);
    await drag([x, y], [x + 60, y + 40]);
    await map.whenSettled();
    expect(map.positionOf('a').x).to.be.closeTo(60, 1);
  });

  inChromium('scrolls under the wheel where it can', async () => {
    const map = await rich('<mm-node id="a"><div style="height: 60px; overflow: auto"><p style="height: 300px">Long</p></div></mm-node>', 'wheel="pan"');
    const {y} = map.viewport;
    await wheel(centre(map, 'a'), 50);
    await eventually(() => map.querySelector('mm-node > div').scrollTop > 0);
    expect(map.viewport.y).to.equal(y);
  });

  it('gives edges their anchors, and follows one that moves', async () => {
    const map = await rich(`<mm-node id="a" x="0" y="0"><div class="card" style="position: relative">
      <i data-anchor="out" style="position: absolute; right: -12px; top: 8px; width: 4px; height: 4px"></i></div></mm-node>
      <mm-node id="b" x="250" y="0"></mm-node><mm-edge id="e" from="a" from-anchor="out" to="b"></mm-edge>`, 'layout="preset"');
    const start = () => [map.edgePoints('e')[0].x, map.edgePoints('e')[0].y].map(Math.round);
    expect(start()).to.deep.equal([70, -20]);
    map.querySelector('i').style.top = '48px';
    await map.whenSettled();
    expect(start()).to.deep.equal([70, 20]);
  });

  it('labels an edge', async () => {
    const map = await rich(`<mm-node id="a" x="0" y="0"></mm-node><mm-node id="b" x="300" y="0"></mm-node>
      <mm-edge from="a" to="b"><button>Cut</button></mm-edge>`, 'layout="preset"');
    const [x, y] = middle(map.querySelector('button').getBoundingClientRect());
    expect(x).to.be.closeTo((centre(map, 'a')[0] + centre(map, 'b')[0]) / 2, 2);
    expect(y).to.be.closeTo(centre(map, 'a')[1], 1);
    expect(await (await map.export('svg')).text()).to.contain('>Cut<');
  });

  it('hides the painted label, which stands in from afar and in exports', async () => {
    const map = await mount(styled('mind-map::part(node) {color: red; background: white}', '', '<mm-node id="a" label="Budget"><div style="width: 120px; height: 40px" class="x"></div></mm-node>'));
    const red = async () => (await map.whenSettled(), (await inkIn({left: 300, top: 250, right: 480, bottom: 330}, RED, 120)).count);
    expect(await red()).to.equal(0);
    expect(await (await map.export('svg')).text()).to.contain('>Budget<');
    map.viewport = {zoom: 0.12};
    expect(await red()).to.be.above(20);
  });

  it('goes with its element to another map, and stays with a map that is moved', async () => {
    const [first, second] = [await rich(card('a') + card('b')), await rich(card('c'))];
    first.style.height = second.style.height = '280px';
    second.append(first.querySelector('#b'));
    first.parentElement.append(first);
    for (const map of [first, second]) {
      map.fit = 'always';
      await map.whenSettled();
    }
    expectCentred(first, 'a');
    expectCentred(second, 'b');
  });
});
