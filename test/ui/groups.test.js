import {expect} from '@open-wc/testing';
import {mount, moveMouse} from '../support/map.js';

describe("a group's label", () => {
  it('shows whole under the pointer, where its frame cuts it', async () => {
    const label = 'All that we still have to decide before the summer';
    const map = await mount(undefined, {data: {
      nodes: [{id: 'a', x: 0, y: 0, group: 'long'}, {id: 'b', x: 200, y: 0, width: 120, group: 'short'}],
      groups: [{id: 'long', label}, {id: 'short', label: 'Done'}],
    }});
    const titleAbove = async (id) => {
      const {x, y, width} = map.nodeRect(id);
      await moveMouse([x + width / 2, y - 20]);
      return map.shadowRoot.elementFromPoint(x + width / 2, y - 20).closest('[title]')?.title;
    };
    expect([await titleAbove('a'), await titleAbove('b')]).to.eql([label, undefined]);
  });
});
