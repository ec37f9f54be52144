import {expect} from '@open-wc/testing';
import {zipSync} from 'fflate';
import {read} from '../../src/formats/index.ts';
import {byLabel, bytesOf, dataOf, linksOf, outlineOf, refused} from './support.js';

const zip = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, file]) => [name, typeof file === 'string' ? bytesOf(file) : file])), options);

const topic = (title, more) => ({id: title, title, ...more});
const CONTENT = JSON.stringify([
  {
    rootTopic: topic('Centre', {
      structureClass: 'org.xmind.ui.org-chart.down', boundaries: [{id: 'frame', range: '(0,0)', title: 'Frame'}],
      children: {
        attached: [topic('A', {branch: 'folded', labels: ['t'], image: {src: 'xap:resources/a.png'}, notes: {plain: {content: 'n\n'}}}), topic('B')],
        summary: [topic('Sum')], callout: [topic('Call')], detached: [topic('Float', {position: {x: 5, y: 300}})],
      },
    }),
    relationships: [{end1Id: 'B', end2Id: 'frame', title: 'to'}],
  },
  {rootTopic: topic('Second')},
]);
const STAND_IN = '<xmap-content><sheet><topic><title>Warning: open this in a newer XMind</title></topic></sheet></xmap-content>';

describe('XMind', () => {
  it('reads all sheets, with floating, summary and callout topics', async () => {
    const data = await dataOf(zip({'content.json': CONTENT, 'resources/a.png': new Uint8Array([1, 2, 3])}));
    expect([outlineOf(data), linksOf(data)]).to.eql(['Centre(A B Sum Call) Float Second', 'B>frame']);
    expect(byLabel(data, 'A')).to.deep.include({collapsed: true, tags: ['t'], note: 'n', group: 'frame', image: 'data:image/png;base64,AQID'});
    expect([data.groups, data.layout]).to.eql([[{id: 'frame', label: 'Frame'}], {type: 'tree', direction: 'down'}]);
  });

  it('reads the real content beside a stand-in content.xml, and under a folder', async () => {
    for (const [folder, level] of [['', 6], ['My map/', 6], ['My map/', 0]]) {
      const data = await dataOf(zip({[`${folder}content.xml`]: STAND_IN, [`${folder}content.json`]: CONTENT, [`${folder}resources/a.png`]: 'a'}, {level}));
      expect([data.nodes.length, byLabel(data, 'A').image]).to.eql([7, 'data:image/png;base64,YQ==']);
    }
  });

  it('reads XMind 8, with its styles and without its revisions', async () => {
    const {data, format} = await read(zip({
      'Revisions/1/content.xml': STAND_IN,
      'styles.xml': '<xmap-styles><styles><style id="s"><topic-properties svg:fill="#FF0000" shape-class="org.xmind.topicShape.diamond"/></style></styles></xmap-styles>',
      'content.xml': `<xmap-content><sheet><topic id="r"><title>R</title><children>
        <topics type="attached"><topic id="a" style-id="s" xlink:href="http://a.example"><title>A</title><notes><plain>n</plain></notes></topic></topics>
        <topics type="detached"><topic id="f"><title>F</title><position svg:x="10" svg:y="200"/></topic></topics>
        </children></topic><relationships><relationship end1="a" end2="f"/></relationships></sheet></xmap-content>`,
    }), {name: 'map.zip'});
    expect([format, outlineOf(data), linksOf(data)]).to.eql(['xmind', 'R(A) F', 'a>f']);
    expect(byLabel(data, 'A')).to.include({color: '#ff0000', shape: 'diamond', href: 'http://a.example', note: 'n'});
    expect(byLabel(data, 'F')).to.include({x: 10, y: 200});
  });

  it('says why an archive is no use', async () => {
    const whole = zip({'content.json': CONTENT});
    await refused(whole.slice(0, -30), /cut off or damaged/);
    await refused(zip({'a.txt': 'a'}), /not an XMind workbook/);
    await refused(zip({'[Content_Types].xml': ''}), /office document/);
    await refused(zip({'content.json': 'xx', 'manifest.json': '{"encryption-data": {}}'}), /password/);
    await refused(zip({'content.json': CONTENT.slice(0, 90)}), /content\.json.*cut off/, {line: 1});
  });

  it('refuses to unpack more than the limit, or more than an entry declares', async () => {
    const declaring = (size, level) => {
      const bytes = zip({'content.json': ' '.repeat(400_000)}, {level});
      const view = new DataView(bytes.buffer);
      view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
      return bytes;
    };
    await refused(declaring(300e6, 0), /200 MB/);
    await refused(declaring(10, 6), /larger than it says/);
  });
});
