// The reference page.
import {elementsOf, fieldsOf, oneLine} from './read.mjs';

const code = (text) => (text ? `\`${text}\`` : '');
const typeOf = ({type}) => code(type?.text.replace(/ \| undefined$/, ''));
const row = (cells) => `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`;

function table(title, heads, items = [], cellsOf) {
  return items.length ? [`### ${title}\n\n${[heads, heads.map(() => '---'), ...items.map(cellsOf)].map(row).join('\n')}`] : [];
}

function signatureOf({name, parameters = [], return: returned}) {
  const list = parameters.map((each) => `${each.name}${each.optional || each.default ? '?' : ''}: ${each.type.text}`);
  const result = returned?.type?.text ?? 'void';
  return code(`${name}(${list.join(', ')})${result === 'void' ? '' : `: ${result}`}`);
}

const sectionsOf = (element) => [
  `## \`<${element.tagName}>\``,
  `${oneLine(element.description)} Its class is \`${element.name}\`.`,
  ...table('Attributes', ['attribute', 'type', 'meaning'], element.attributes, (item) => [
    code(item.name), typeOf(item), item.description + (item.default && item.default !== 'false' ? ` Default: ${code(item.default.replaceAll("'", ''))}.` : ''),
  ]),
  ...table('Other properties', ['property', 'type', 'meaning'], fieldsOf(element).filter(({attribute}) => !attribute), (item) => [
    code(item.name), typeOf(item), item.description + (item.readonly ? ' Read-only.' : ''),
  ]),
  ...table('Methods', ['method', 'meaning'], element.members.filter(({kind}) => kind === 'method'), (item) => [signatureOf(item), item.description]),
  ...table('Events', ['event', '`detail`', 'meaning'], element.events, (item) => [
    code(item.name), code(/^CustomEvent<(.*)>$/.exec(item.type.text)?.[1]), item.description,
  ]),
  ...table('Content', ['slot', 'meaning'], element.slots, (item) => [code(item.name) || 'default', item.description]),
  ...table('Parts', ['`::part()`', 'what it is'], element.cssParts, (item) => [code(item.name), item.description]),
  ...table('Custom properties', ['property', 'what it sets'], element.cssProperties, (item) => [code(item.name), item.description]),
];

export const reference = (manifest) => `${[
  '# Reference',
  '<!-- Made by `npm run manifest` from the JSDoc in src/element. Edit that, not this. -->',
  'Each attribute is also a property, in camelCase. Every `mm-*` event bubbles and is composed. The other entries have their own\n' +
  'pages: [layouts](layouts.md), [simulation](simulation.md), [formats](formats.md) and [collaboration](collaboration.md).',
  ...elementsOf(manifest).flatMap(sectionsOf),
].join('\n\n')}\n`;
