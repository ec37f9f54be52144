import fc from 'fast-check';

const PIECES = [
  ...'"\'`[](){}<>|\\/#-=+*_~&;:,.%@!?$ \n\tabé中😀', '-->', '<b>', '</b>', '<br>', '&amp;', '#35;', '\\n', '\\N', '%%', '1. ', '- ', '# ', '---', '```', '==',
  '[x] ', '[[a]]', '<html>', ']]>', '<!--', 'end', 'graph', 'mindmap', 'direction TB', 'style a:#b;', 'fa:fa-car', ':::', '::icon(', '=1+1', '__proto__',
  '<img src=x onerror=alert(1)>', 'https://a.example/?b=c', 'source', '007',
];

/** Text made of whatever means something in one of the formats. */
export const awkwardText = fc.array(fc.constantFrom(...PIECES), {maxLength: 5}).map((pieces) => pieces.join(''));

/** Forests with awkward ids and labels, and edges among their nodes. */
export const awkwardMaps = fc.record({
  ids: fc.uniqueArray(awkwardText.filter(Boolean), {minLength: 1, maxLength: 7}),
  labels: fc.array(awkwardText, {minLength: 10, maxLength: 10}),
  parents: fc.array(fc.nat(20), {minLength: 7, maxLength: 7}),
  ends: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), {maxLength: 3}),
  isTree: fc.boolean(),
}).map(({ids, labels, parents, ends, isTree}) => ({
  nodes: ids.map((id, i) => ({id, label: labels[i], parent: ids.slice(0, i)[parents[i] % (isTree ? i : i + 1)]})),
  edges: isTree ? [] : ends.map(([from, to, directed], i) => ({from: ids[from % ids.length], to: ids[to % ids.length], label: labels[7 + i], directed})),
}));

/** A map that uses every field. */
export const fullMap = {
  nodes: [
    {id: 'trip', label: 'Trip "2027"', note: 'First line\n\n  indented <b>', href: 'https://a.example/x?y=1&z=(2)', color: '#336699', shape: 'ellipse'},
    {id: 'food', label: 'Food', parent: 'trip', side: 'right', collapsed: true, tags: ['a', 'b, c'], icon: '💡', group: 'inner', data: {cost: 12.5, url: 'x'}},
    {id: 'tapas', label: 'Tapas', parent: 'food', image: 'data:image/png;base64,iVBORw0KGgo=', tooltip: 'Small'},
    {id: 'stay', label: 'Stay', parent: 'trip', side: 'left', group: 'outer'},
    {id: 'idea', label: 'Idea', x: 400, y: -300, pinned: true},
  ],
  edges: [
    {id: 'e1', from: 'food', to: 'stay', label: 'near', weight: 2, color: '#cc0000'},
    {id: 'e2', from: 'idea', to: 'outer', directed: false},
  ],
  groups: [{id: 'outer', label: 'Outer'}, {id: 'inner', label: 'Inner', parent: 'outer'}],
};
