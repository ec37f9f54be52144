import {expect} from '@open-wc/testing';
import axe from 'axe-core';
import {contrast, readableOn} from '../../src/scene/color.ts';
import fc from 'fast-check';
import {devtools, inChromium, mount, screen, trip} from '../support/map.js';
import {editable, press, select, type} from './editor-support.js';

const linked = () => ({...trip(), edges: [{from: 'sushi', to: 'cost', label: 'dear'}]});
const activeItem = ({shadowRoot}) => shadowRoot.getElementById(shadowRoot.activeElement.getAttribute('aria-activedescendant'));
const states = (item) => ['level', 'posinset', 'setsize', 'expanded', 'selected'].map((name) => item.getAttribute(`aria-${name}`));
const said = (map) => map.shadowRoot.querySelector('[aria-live]').textContent;

async function violations(map) {
  await map.whenSettled();
  return (await axe.run(map)).violations.map(({id, nodes}) => `${id}: ${nodes[0].html}`);
}

describe('accessibility', () => {
  for (const attribute of ['', 'editable']) {
    it(`shows a screen reader a tree, with cross-links${attribute && ', while editable'}`, async () => {
      const map = await mount(`<mind-map ${attribute} aria-label="Plan"></mind-map>`, {data: linked()});
      map.focus();
      expect(map.shadowRoot.activeElement).to.include({role: 'tree', ariaLabel: 'Plan'});
      await press('ArrowRight', 'ArrowRight');
      expect([activeItem(map).textContent, ...states(activeItem(map))]).to.deep.equal(['Food', '2', '1', '3', 'true', 'true']);
      await press('ArrowRight', 'ArrowDown');
      expect(activeItem(map).getAttribute('aria-description')).to.equal('links to Cost (dear)');
    });
  }

  it('lists only what is near the focus in a hub of 10,000', async () => {
    const nodes = [{id: 'hub'}, ...Array.from({length: 10_000}, (_, k) => ({id: `n${k}`, parent: 'hub'}))];
    const map = await mount(undefined, {data: {nodes}});
    map.focus();
    map.selection = ['n7000'];
    expect(states(activeItem(map))).to.deep.equal(['2', '7001', '10000', null, 'true']);
    expect(map.shadowRoot.querySelectorAll('[role=treeitem]').length).to.be.below(100);
  });

  it('announces edits', async () => {
    const map = await editable();
    await select(map, 'sushi');
    await press('Alt+ArrowUp');
    expect(said(map)).to.equal('Moved Sushi to place 1 under Food');
    await type('Udon\n');
    expect(said(map)).to.equal('Named Udon');
    await press('Delete');
    expect(said(map)).to.equal('Deleted Udon');
    await press('Control+z');
    expect(said(map)).to.equal('Added Udon');
  });

  for (const theme of ['light', 'dark']) {
    it(`gives axe-core nothing to find, in the ${theme} theme`, async () => {
      const map = await editable(`theme="${theme}"`, linked());
      expect(await violations(map)).to.deep.equal([]);
      await select(map, 'food');
      for (const keys of [[], ['F2'], ['Escape', 'Control+l'], ['Escape', '?'], ['Escape', 'Control+a', 'Delete']]) {
        await press(...keys);
        expect(await violations(map), keys.join()).to.deep.equal([]);
      }
      map.editable = false;
      expect(await violations(map)).to.deep.equal([]);
    });
  }

  for (const forced of ['none', 'active']) {
    inChromium(`shows a ring when the keyboard arrives, with forced colours ${forced}`, async () => {
      await devtools('Emulation.setEmulatedMedia', {features: [{name: 'forced-colors', value: forced}]});
      const map = await mount('<div><button>a</button><mind-map></mind-map></div>', {data: trip()});
      const {x, y, width} = map.nodeRect('trip');
      const darkest = async () => {
        await map.whenSettled();
        const at = await screen();
        return Math.min(...[4, 5, 6, 7, 8].map((up) => at([x + width / 2, y - up])[1]));
      };
      const before = await darkest();
      map.previousElementSibling.focus();
      await press('Tab');
      const after = await darkest().finally(() => devtools('Emulation.setEmulatedMedia', {features: []}));
      expect(before - after).to.be.above(100);
    });
  }

  it('has AA contrast for text on any colour', () => {
    fc.assert(fc.property(fc.nat(0xffffff), fc.nat(0xffffff), (background, text) => {
      const fill = background * 256 + 255;
      expect(contrast(fill, readableOn(fill, text * 256 + 255))).to.be.at.least(4.5);
    }), {seed: 3, numRuns: 2000});
  });
});
