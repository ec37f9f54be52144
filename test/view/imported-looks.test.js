import {expect} from '@open-wc/testing';
import {read} from '../../src/formats/index.ts';
import {contrast, visibleOn} from '../../src/scene/color.ts';
import {fillOf, mount} from '../support/map.js';

describe('maps read from text and files', () => {
  it('keep every other node in place while a label is being typed', async () => {
    const outline = async (word) => (await read(`# Root\n## A\n- a1\n- a2\n## ${word}\n- b1\n## C\n## D\n- d1`, {format: 'markdown'})).data;
    const map = await mount('<mind-map animation=\'{"stiffness": 300, "damping": 30}\'></mind-map>', {data: await outline('B')});
    const places = () => map.data.nodes.map(({id}) => map.positionOf(id));
    const before = places();
    map.data = await outline('Bee');
    expect(places()).to.eql(before);
    await map.whenSettled();
    expect(places().map(({x}) => Math.sign(x))).to.eql(before.map(({x}) => Math.sign(x)));
    places().forEach(({y}, index) => expect(y).to.be.closeTo(before[index].y, 4));
  });

  it('keep a pale fill, but give its branch a colour that can be seen', async () => {
    const map = await mount('<mind-map theme="light"></mind-map>', {data: {nodes: [{id: 'a'}, {id: 'b', parent: 'a', color: '#ecf8d0'}]}});
    expect(await fillOf(map, 'b')).to.eql([0xec, 0xf8, 0xd0]);
    const [, stroke] = /<path[^>]* stroke="#(\w{6})"/.exec(await (await map.export('svg')).text());
    expect(contrast(0xfcfcfdff, parseInt(`${stroke}ff`, 16))).to.be.at.least(2);
    expect(contrast(0x14161cff, visibleOn(0x14161cff, 0x000033ff))).to.be.at.least(2);
    expect(visibleOn(0xfcfcfdff, 0xd0365cff)).to.equal(0xd0365cff);
  });
});
