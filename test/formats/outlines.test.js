import {expect} from '@open-wc/testing';
import {read} from '../../src/formats/index.ts';
import {byLabel, dataOf, linksOf, outlineOf, refused} from './support.js';

const outline = async (text, options) => outlineOf(await dataOf(text, options));

describe('Markdown', () => {
  it('nests headings and lists, and keeps several roots', async () => {
    expect(await outline('# A\n### B\n- c\n  - d\n1. e\n   * f\n## G ##\n\nH\n===\nI\n---\n')).to.equal('A(B(c(d) e(f)) G) H(I)');
  });

  it('nests by any deeper indentation', async () => {
    for (const indent of [' ', '  ', '\t', '        ']) expect(await outline(`1. a\n${indent}- b\n${indent}${indent}- c\n2. d`)).to.equal('a(b(c)) d');
  });

  it('turns markup into text, and keeps links, tasks and folds', async () => {
    const data = await dataOf('# **A** _b_ `<c>` ==d== List<T> $x_1*y*z$ [[p|e]]\n- [x] [site][s] <!-- markmap: fold -->\n  - <a href="u">in</a><br>two\n\n[s]: http://s.example');
    expect(outlineOf(data)).to.equal('A b <c> d List<T> $x_1*y*z$ e(site(in\ntwo))');
    expect(data.nodes[1]).to.deep.include({href: 'http://s.example', collapsed: true, data: {checked: true}});
    expect(data.nodes[2].href).to.equal('u');
  });

  it('keeps prose and code as notes, and finds no topics in code or comments', async () => {
    const data = await dataOf('# A\nProse.\n```\n# no\n- no\n```\n<!--\n- no\n-->\n- b\n\n  More.\n\n***\n');
    expect(data.nodes.map(({label, note}) => [label, note])).to.eql([['A', 'Prose.\n\n# no\n- no'], ['b', 'More.']]);
  });

  it('takes the title of the front matter as the root only where there is no other', async () => {
    expect(await outline('---\ntitle: "T"\n---\n## a\n## b')).to.equal('T(a b)');
    expect(await outline('---\ntitle: T\n---\n# A\n## b')).to.equal('A(b)');
  });

  it('shows embedded images, and loads no others', async () => {
    const {data, warnings} = await read('- ![a](data:image/png;base64,AAAA)\n- ![b](https://pictures.example/b.png)');
    expect(data.nodes.map(({image}) => image)).to.eql(['data:image/png;base64,AAAA', undefined]);
    expect(data.nodes[1].data.image).to.equal('https://pictures.example/b.png');
    expect(warnings.join()).to.include('not loaded');
  });

  it('keeps the ids of other lines while one is typed or inserted', async () => {
    const before = await dataOf('# Tr\n## a\n- same\n## b\n- same\n');
    const after = await dataOf('# Trip\n## new\n## a\n- same\n## b\n- other\n- same\n');
    expect(after.nodes.map(({id}) => id)).to.include.members(before.nodes.slice(1).map(({id}) => id));
  });
});

describe('indented text', () => {
  it('reads tabs, spaces, bullets and drawn trees alike', async () => {
    for (const text of ['a\n\tb\n\t\tc\n\td', 'a\n   b\n\n      c\n   d\n', 'a\n  • b\n    ◦ c\n  - d', 'a\n- b\n  - c\n- d', 'a\n├── b\n│   └── c\n└── d']) {
      expect(await outline(text)).to.equal('a(b(c) d)');
    }
  });

  it('is not taken for Markdown because of one line', async () => {
    expect(await outline('Report\n  # of users\n  Costs')).to.equal('Report(# of users Costs)');
  });

  it('takes phrases with commas, and words that are keywords elsewhere, as a list', async () => {
    for (const text of ['Milk, fresh\nEggs, brown', 'Parent meeting\nChild care', 'graph theory\n  paths', 'from here to there\nand back', 'mindmap ideas\n  one', '[draft] plan\n  step']) {
      const {format, data} = await read(text);
      expect([format, data.nodes.length], text).to.eql(['text', 2]);
    }
  });
});

describe('OPML', () => {
  it('keeps notes, links and tags, and tells formatting from text', async () => {
    const data = await dataOf(`<opml><body><outline text="A & &lt;b>B&lt;/b>" _note="n&#10;2" category="x,y" url="u" size="3">
      <outline title="&lt;title>C&lt;/title>"/></outline><outline text="D"/></body></opml>`);
    expect(outlineOf(data)).to.equal('A & B(<title>C</title>) D');
    expect(data.nodes[0]).to.deep.include({note: 'n\n2', tags: ['x', 'y'], href: 'u', data: {size: '3'}});
  });
});

describe('FreeMind', () => {
  it('reads every node without ID or TEXT, with its text from its rich content', async () => {
    const rich = (html) => `<richcontent TYPE="NODE"><html><head><style>p {}</style></head><body>${html}</body></html></richcontent>`;
    expect(await outline(`<map><node>${rich('<p>One <b>bold</b>&nbsp;line</p><p>Two<br>Three')}<node>${rich('Same')}</node><node>${rich('Same')}</node>
      <node/><node TEXT="&lt;html>&lt;i>In text&lt;/i>&lt;/html>"/></node></map>`)).to.equal('One bold line\nTwo\nThree(Same Same  In text)');
  });

  it('keeps connectors, sides, folds, notes, clouds, clones and free nodes, but no styles as nodes', async () => {
    const {data, warnings} = await read(`<map version="freeplane 1.9.0"><node TEXT="R" ID="r">
      <hook NAME="MapStyle"><map_styles><stylenode TEXT="hot" BACKGROUND_COLOR="#ff0000"><arrowlink DESTINATION="x"/></stylenode></map_styles></hook>
      <node TEXT="A" ID="a" POSITION="top_or_left" FOLDED="true" STYLE_REF="hot"><cloud/><icon BUILTIN="idea"/><font SIZE="9"/>
        <attribute NAME="cost" VALUE="3"/><richcontent TYPE="NOTE"><text>a &lt; b</text></richcontent><node TEXT="B" ID="b"/>
        <arrowlink DESTINATION="f" MIDDLE_LABEL="why" STARTARROW="DEFAULT" ENDARROW="NONE"/></node>
      <node ID="c" TREE_ID="b"/><node TEXT="F" ID="f"><hook NAME="FreeNode"/></node></node></map>`);
    expect([outlineOf(data), linksOf(data), data.edges[0].label, byLabel(data, 'B').group]).to.eql(['R(A(B) B) F', 'f>a', 'why', 'a']);
    expect(byLabel(data, 'A')).to.deep.include({side: 'left', collapsed: true, color: '#ff0000', icon: '💡', note: 'a < b', group: 'a'});
    expect(byLabel(data, 'A').data.cost).to.equal('3');
    expect(warnings).to.eql(['Not kept: fonts.']);
  });
});

describe('Mermaid mind maps', () => {
  it('reads shapes, classes, icons and labels of several lines', async () => {
    const data = await dataOf('mindmap\n  r((R))\n    a["`**A**\nline`"]\n    :::urgent big\n    ::icon(fa fa-book)\n      %% no\n      )cloud(\n      b))bang((\n    f(x) = 1\n    1) #35;one\n');
    expect(outlineOf(data)).to.equal('R(A\nline(cloud bang) f(x) = 1 1) #one)');
    expect(data.nodes[1]).to.deep.include({id: 'a', shape: 'rect', part: 'urgent big', data: {icon: 'fa fa-book'}});
  });

  it('names the line of a label that is cut off', () => refused('mindmap\n  root\n    a[Unfinis', /never closed/, {line: 3}));
});
