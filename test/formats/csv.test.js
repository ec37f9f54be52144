import {expect} from '@open-wc/testing';
import {read} from '../../src/formats/index.ts';
import {dataOf, linksOf, outlineOf, refused} from './support.js';

describe('CSV', () => {
  it('reads an edge list the same however it was saved', async () => {
    const clean = await dataOf('source,target,weight\na,"b, c",1.5\n"b, c",d,1200\n');
    expect([linksOf(clean), clean.edges.map(({weight}) => weight)]).to.eql(['a>b, c b, c>d', [1.5, 1200]]);
    for (const text of [
      'Source;Target;Weight\na;b, c;1,5\nb, c;d;1.200',
      'sep=;\nFROM;TO;WEIGHT\n\na;b, c;1,5\n;;\nb, c;d;1200\n',
      'My network,,\n\nsource, target, weight\na, "b, c", 1.5\n"b, c", d, "1,200"\n',
      'source,target,weight\na,"b, c",１．５\n"b, c",d,1200\nTotal,,1201.5\n',
      'from_station,to_station,weight\na,"b, c",1.5\n"b, c",d,1200\n',
      'weight\tSource ID\tTarget ID\n1.5\ta\tb, c\n1200\tb, c\td\n',
      '# source  target  weight\na   "b, c"  1.5\n"b, c"   d  1200\n',
    ]) expect(await dataOf(text), text).to.eql(clean);
  });

  it('reads an id and parent table, in any order and by ids or by names', async () => {
    const data = await dataOf('ID,Name,Parent ID,Cost,Zip\n2,B,1,2.5,007\n1,A,0,,\n3,C,1,4,120\n');
    expect([outlineOf(data), data.nodes[0].data]).to.eql(['A(B C)', {Cost: 2.5, Zip: '007'}]);
    expect(outlineOf(await dataOf('No,Name,Manager\n1,Ann,\n2,Bo,Ann\n'))).to.equal('Ann(Bo)');
    expect(outlineOf(await dataOf('id,parent\n1,\n2,1.0\n'))).to.equal('1(2)');
    expect((await dataOf('id,parent,start,end\na,,May,June\n')).nodes).to.eql([{id: 'a', data: {start: 'May', end: 'June'}}]);
    expect(outlineOf(await dataOf('parent,child\nA,B\nA,C\n'))).to.equal('A(B C)');
  });

  it('reads one column a level, whether cells repeat or stay blank', async () => {
    for (const text of [
      'Level 1,Level 2,Level 3\nA,B,C\nA,B,D\nA,E,\n', 'Level 1,Level 2,Level 3\nA,B,C\n,,D\n,E,\n', 'A,,\n,B,\n,,C\n,,D\n,E,\n',
      'Region,Country,City\nA,B,C\nA,B,D\nA,E,\n', 'A,B,C\nA,B,D\nA,E\n',
    ]) expect(outlineOf(await dataOf(text, {name: 'a.csv'})), text).to.equal('A(B(C D) E)');
  });

  it('reads pairs without a header, a matrix and an adjacency list', async () => {
    const {data, warnings} = await read('# a comment\n1 2\n2 3\n');
    expect([linksOf(data), warnings.length]).to.eql(['1>2 2>3', 1]);
    expect(linksOf(await dataOf('a,b\nb,c\n'))).to.equal('a>b b>c');
    expect(linksOf(await dataOf('a;b\nb;c;d\ne\n', {format: 'csv'}))).to.equal('a>b b>c b>d');
    expect(linksOf(await dataOf(';a;b\na;0;1\nb;2;0\n'))).to.equal('a>b b>a');
  });

  it('says what is ambiguous or broken', async () => {
    expect((await read('source;target;weight\na;b;1.234\n')).warnings.join()).to.match(/either way.*1\.234/);
    await refused('name,age,city\nAnn,31,Oslo\nBo,40,Rome\n', /Can't tell.*"source" and "target"/, {line: 1});
    await refused('source,target\na,b\nc,"d', /never closed/, {line: 3});
    await refused('source,target\n', /no rows/, {line: 1});
    await refused('source,target\na,b\nc', /cut off/, {line: 3});
  });
});
