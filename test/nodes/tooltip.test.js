import {aTimeout, expect} from '@open-wc/testing';
import {sendKeys} from '@web/test-runner-commands';
import {centre, click, inChromium, mount, moveMouse, touch} from '../support/map.js';
import {eventually, styled} from './support.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const nodes = [
  {id: 'a', x: 0, y: 0, tooltip: MARKUP}, {id: 'note', x: 250, y: 0, note: 'Bring cash'}, {id: 'link', x: 0, y: 100, href: 'other.html'},
  {id: 'script', x: 0, y: 200, href: ' javascript:alert(1)'}, {id: 'cut', x: -200, y: 0, width: 80, height: 36, label: 'Far too long for its box'},
  {id: 'corner', x: -345, y: -255, tooltip: 'A long tooltip in the very corner of the map'},
];
const open = (attributes = '') => mount(styled('mind-map::part(node) {padding: 8px}', `layout="preset" ${attributes}`),
  {data: {nodes, edges: [{from: 'a', to: 'note', tooltip: 'By train'}]}});
const tooltip = (map) => map.shadowRoot.querySelector('[part=tooltip]');
const said = (map) => (tooltip(map).checkVisibility() ? tooltip(map).textContent : '');
const markOf = (map, id) => [map.nodeRect(id).right - 16, centre(map, id)[1]];

describe('a tooltip', () => {
  afterEach(() => moveMouse([790, 590]));

  it('shows as text on hover, for nodes, edges and labels that are cut short', async () => {
    const map = await open();
    const [x, y] = centre(map, 'a');
    for (const [point, text] of [[[x, y], MARKUP], [[x + 110, y], 'By train'], [centre(map, 'cut'), nodes[4].label], [[x + 100, y + 150], '']]) {
      await moveMouse(point);
      await eventually(() => said(map) === text);
    }
  });

  it('stays inside the map and off its node, follows a change, and goes with Escape', async () => {
    const map = await open();
    await moveMouse(centre(map, 'corner'));
    await eventually(() => said(map));
    const box = tooltip(map).getBoundingClientRect();
    expect([box.left >= map.getBoundingClientRect().left, box.top >= map.nodeRect('corner').bottom]).to.deep.equal([true, true]);
    map.updateNode('corner', {tooltip: 'New'});
    await eventually(() => said(map) === 'New');
    await sendKeys({press: 'Escape'});
    expect(said(map)).to.equal('');
  });

  it('shows on keyboard focus', async () => {
    const map = await open();
    await sendKeys({press: 'Tab'});
    await eventually(() => said(map) === MARKUP);
    map.shadowRoot.activeElement.blur();
    await eventually(() => !said(map));
  });

  for (const attributes of ['', 'editable']) {
    inChromium(`shows on a long press ${attributes}`, async () => {
      const map = await open(attributes);
      await touch('Start', centre(map, 'a'));
      await eventually(() => said(map) === MARKUP).finally(() => touch('End'));
      await aTimeout(100);
      expect(said(map)).to.equal(MARKUP);
    });
  }
});

describe('marks', () => {
  const original = window.open;
  let opened;
  beforeEach(() => {
    opened = [];
    window.open = (...call) => void opened.push(call);
  });
  afterEach(() => (window.open = original));

  for (const attributes of ['', 'editable']) {
    it(`open a note until Escape or a press elsewhere ${attributes}`, async () => {
      const map = await open(attributes);
      for (const dismiss of [() => sendKeys({press: 'Escape'}), () => click([30, 500])]) {
        await click(markOf(map, 'note'));
        await moveMouse([30, 500]);
        await aTimeout(60);
        expect([said(map), tooltip(map).role]).to.deep.equal(['Bring cash', 'dialog']);
        await dismiss();
        expect([said(map), document.activeElement === map]).to.deep.equal(['', true]);
      }
    });
  }

  it('open a link in a new tab, but not from the label, and never a script', async () => {
    const map = await open();
    await click([map.nodeRect('link').left + 12, centre(map, 'link')[1]]);
    await click(markOf(map, 'script'));
    await sendKeys({press: 'Enter'});
    expect([opened, map.selection]).to.deep.equal([[], ['script']]);
    await click(markOf(map, 'link'));
    expect(opened).to.deep.equal([[new URL('other.html', document.baseURI).href, '_blank', 'noopener,noreferrer']]);
  });

  it('open by Enter, unless the page cancels the activation', async () => {
    const map = await open();
    await click([map.nodeRect('link').left + 12, centre(map, 'link')[1]]);
    map.addEventListener('mm-activate', (event) => event.preventDefault(), {once: true});
    for (const count of [0, 1]) {
      await sendKeys({press: 'Enter'});
      expect(opened).to.have.length(count);
    }
  });
});
