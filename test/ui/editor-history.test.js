import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {rebase} from '../../src/ui/editor/merge.ts';
import {record, trip} from '../support/map.js';
import {clipboardEvent, editable, fakeKey} from './editor-support.js';

const KEYS = [
  'Tab', 'Enter', 'Shift+Enter', 'Control+Enter', 'Delete', ' ', 'F2', 'Escape', 'Control+a', 'Control+l', 'Control+e', 'Control+z', 'Control+y',
  ...['Left', 'Right', 'Up', 'Down'].flatMap((way) => [`Arrow${way}`, `Alt+Arrow${way}`, `Shift+Arrow${way}`]),
];

const steps = fc.array(fc.oneof(
  {weight: 6, arbitrary: fc.record({key: fc.constantFrom(...KEYS)})},
  fc.record({text: fc.string({minLength: 1, maxLength: 4})}),
  fc.record({clipboard: fc.constantFrom('copy', 'cut', 'paste')}),
  {weight: 2, arbitrary: fc.record({picks: fc.array(fc.nat(), {minLength: 1, maxLength: 3})})},
), {minLength: 10, maxLength: 40});

describe('the editor’s history', () => {
  for (const layout of ['mindmap', 'preset']) {
    it(`undoes any commands to the first graph, and redoes them to the last, in ${layout}`, async () => {
      const map = await editable(`layout="${layout}"`);
      const errors = record(map, 'mm-error');
      let edited = 0;
      map.focus();
      await fc.assert(fc.asyncProperty(steps, async (sequence) => {
        map.data = {nodes: []};
        map.data = {nodes: [...trip().nodes, {id: 'free', x: 0, y: 300, collapsed: true}, {id: 'inner', parent: 'free'}], edges: [{from: 'ramen', to: 'inn'}]};
        map.selection = ['food'];
        const first = map.data;
        let clip = {};
        for (const {key, text, clipboard, picks} of sequence) {
          const {nodes} = map.data;
          const active = map.shadowRoot.activeElement;
          if (key) fakeKey(map, key);
          else if (picks) map.selection = nodes.length ? picks.map((pick) => nodes[pick % nodes.length].id) : [];
          else if (clipboard === 'paste') clipboardEvent(map, 'paste', clip);
          else if (clipboard) clip = clipboardEvent(map, clipboard);
          else if (active.localName === 'textarea') document.execCommand('insertText', false, text);
        }
        map.blur();
        map.focus();
        while (map.canRedo) map.redo();
        const last = map.data;
        edited += map.canUndo;
        while (map.canUndo) map.undo();
        expect(map.data).to.deep.equal(first);
        while (map.canRedo) map.redo();
        expect(map.data).to.deep.equal(last);
        expect(errors).to.deep.equal([]);
      }), {numRuns: 40, seed: 3});
      expect(edited).to.be.above(25);
    });
  }
});

describe('two changes to one label', () => {
  const merged = (base, mine, theirs) => {
    const splice = rebase(base, mine, theirs);
    return splice ? mine.slice(0, splice.start) + splice.text + mine.slice(splice.end) : mine;
  };

  it('both stand when they are to different words', () => {
    const word = (letters) => fc.string({unit: fc.constantFrom(...letters), minLength: 1, maxLength: 5});
    fc.assert(fc.property(word('ab'), word('ab'), word('cd😀😁'), word('cd😀😁'), (a, newA, b, newB) => {
      expect(merged(`${a} - ${b}`, `${newA} - ${b}`, `${a} - ${newB}`)).to.equal(`${newA} - ${newB}`);
      expect(merged(`${a} - ${b}`, `${a} - ${newB}`, `${newA} - ${b}`)).to.equal(`${newA} - ${newB}`);
    }), {seed: 3});
  });

  it('leave what was typed when they are to the same word', () => {
    expect(merged('Food', 'Fool', 'Good')).to.equal('Fool');
  });
});
