import {expect} from '@open-wc/testing';
import fc from 'fast-check';
import {FormatError, FORMATS, read, write} from '../../src/formats/index.ts';
import {normalize} from '../../src/graph/normalize.ts';
import {awkwardText, fullMap} from './maps.js';
import {bytesOf, dataOf, outlineOf, refused} from './support.js';

const TEXT_FORMATS = Object.keys(FORMATS).filter((format) => format !== 'xmind');
const TREE = {nodes: [{id: 'a', label: 'Café “€”'}, {id: 'b', label: 'Menü', parent: 'a'}, {id: 'c', label: 'Crème', parent: 'b'}]};

const utf16 = (text, littleEndian) => {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
};

function inCodePage(text, encoding) {
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({length: 256}, (_, i) => i));
  return Uint8Array.from(text, (letter) => letters.indexOf(letter));
}

describe('read', () => {
  for (const format of TEXT_FORMATS) {
    it(`gives the same for ${format} as people save it`, async () => {
      const text = await write(TREE, format);
      const clean = await dataOf(text);
      const forms = [
        `\ufeff${text}`, bytesOf(`\ufeff${text}`), utf16(`\ufeff${text}`, true), utf16(`\ufeff${text}`, false), utf16(text, true),
        inCodePage(text, 'windows-1252'), text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), `\n${text.replace(/^/gm, '\t  ')}`,
        `\`\`\`${format}\n${text}\`\`\`\n`,
      ];
      expect(outlineOf(clean)).to.equal('Café “€”(Menü(Crème))');
      for (const form of forms) expect(await dataOf(form)).to.eql(clean);
      for (const name of ['a.json', 'a.csv', 'a.mm', 'a.md']) expect(await dataOf(text, {name}), name).to.eql(clean);
      expect(await dataOf(text, {format: format === 'canvas' ? '.canvas' : `${FORMATS[format].mime}; charset=utf-8`})).to.eql(clean);
    });
  }

  it('follows a declared code page, guesses an undeclared one aloud, and takes a given one', async () => {
    const declared = await read(inCodePage('<?xml version="1.0" encoding="KOI8-R"?><opml><body><outline text="Да"/></body></opml>', 'koi8-r'));
    expect([outlineOf(declared.data), declared.warnings]).to.eql(['Да', []]);
    for (const [label, encoding] of [['План работы на следующий год', 'windows-1251'], ['Książka, łódź i żółw były tam', 'windows-1250']]) {
      const {data, warnings} = await read(inCodePage(`# ${label}`, encoding));
      expect([outlineOf(data), warnings[0].includes(encoding)]).to.eql([label, true]);
    }
    expect(outlineOf(await dataOf(Uint8Array.of(0x23, 32, 0xb8, 0xf9, 0xbd, 0xda, 0xb5, 0xe3)))).to.equal('根节点');
    const stray = await read(Uint8Array.of(...bytesOf('# Crème brûlée '), 0xe9, 10));
    expect([outlineOf(stray.data), stray.warnings.length]).to.eql(['Crème brûlée é', 1]);
    expect(outlineOf(await dataOf(inCodePage('# Ωμέγα', 'windows-1253'), {encoding: 'windows-1253'}))).to.equal('Ωμέγα');
  });

  it('refuses an empty or foreign file, and says what it is', async () => {
    await refused(' \n', /empty/);
    await refused(new Uint8Array(), /empty/);
    await refused('%PDF-1.7\n1 0 obj', /PDF/);
    await refused(bytesOf('%PDF-1.7'), /PDF/);
    await refused(Uint8Array.from({length: 500}, (_, i) => (i * i * 7 + i) % 251), /binary/);
    await refused('\n<!doctype html>\n<html><body>404</body></html>', /HTML page/, {line: 3, name: 'map.mm'});
    await refused('<?xml version="1.0"?><rss></rss>', /<rss>/, {line: 1});
    await refused('Not found', /"Not found"/, {name: 'map.json'});
    await refused('# A', /no format named "docx"/, {format: 'docx'});
    await refused('<opml>\n<body>\n</opml>', /<\/opml> stands where <body>/, {line: 3});
  });

  for (const format of ['json', 'opml', 'freemind', 'dot', 'graphml', 'gexf', 'canvas']) {
    it(`refuses ${format} that is cut off anywhere`, async () => {
      const text = (await write(fullMap, format)).trimEnd();
      for (let end = 12; end < text.length; end += 7) await refused(text.slice(0, end), /cut off.*\(line \d+\)/);
    });
  }

  it('gives a valid map or a FormatError, whatever is done to a file', async () => {
    const texts = await Promise.all(TEXT_FORMATS.map((format) => write(fullMap, format)));
    await fc.assert(fc.asyncProperty(fc.constantFrom(...texts), fc.nat(), fc.nat(20), awkwardText, async (text, place, length, insert) => {
      const at = place % text.length;
      const result = await dataOf(text.slice(0, at) + insert + text.slice(at + length)).catch((error) => error);
      if (result instanceof Error) expect(result).to.be.instanceOf(FormatError);
      else expect(normalize(result)).to.eql(result);
    }), {seed: 7, numRuns: 1500});
  });

  it('expands plain XML entities, but none that fetches or balloons', async () => {
    const {data, warnings} = await read(`<!DOCTYPE opml [<!ENTITY a "Acme"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]>
      <opml><body><outline text="&a; &b; &c;"/></body></opml>`);
    expect([outlineOf(data), warnings.length]).to.eql(['Acme &b; &c;', 1]);
  });

  it('treats __proto__ and constructor as ordinary names', async () => {
    for (const text of ['digraph { __proto__ [__proto__=1]; constructor }', 'id,parent,__proto__\n__proto__,,1\nconstructor,,']) {
      const {nodes} = await dataOf(text);
      expect([nodes.map(({id}) => id), Object.keys(nodes[0].data)]).to.eql([['__proto__', 'constructor'], ['__proto__']]);
    }
  });

  it('reports progress, lets other tasks run, and can be stopped', async () => {
    const text = Array.from({length: 150_000}, (_, i) => `- item ${i}`).join('\n');
    const fractions = [];
    let turns = 0;
    const timer = setInterval(() => turns++);
    await read(text, {onProgress: (fraction) => fractions.push(fraction)}).finally(() => clearInterval(timer));
    expect([turns > 0, fractions.length > 2, fractions.at(-1)]).to.eql([true, true, 1]);
    expect(fractions).to.eql([...fractions].sort((a, b) => a - b));
    const controller = new AbortController();
    const error = await read(text, {signal: controller.signal, onProgress: () => controller.abort()}).catch((reason) => reason);
    expect(error.name).to.equal('AbortError');
  });
});
