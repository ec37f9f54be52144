// The entries `…/vue` and `…/react`: the main entry, with typings of the tags for templates and JSX.
import {elementsOf, fieldsOf, oneLine} from './read.mjs';

const line = (name, type, description) => `  /** ${oneLine(description)} */\n  '${name}'?: ${type};\n`;

/** A property takes its own type. Its attribute takes that, or text. */
function propsOf(element) {
  const lines = fieldsOf(element).filter(({readonly}) => !readonly).map(({name, attribute, type, writeType, description}) => {
    const own = writeType?.text ?? `${element.name}['${name}']`;
    const loose = `${own}${/^(number|string\[\]|Record|Partial)|\| Partial/.test(type.text) ? ' | string' : ''} | null | undefined`;
    const strict = `${own} | null | undefined`;
    return line(name, attribute === name ? loose : strict, description) + (attribute && attribute !== name ? line(attribute, loose, description) : '');
  });
  return `export interface ${element.name}Props {\n${lines.join('')}}\n`;
}

function module(elements, imports, handlerName, augmentation) {
  const [map] = elements;
  const handlers = map.events.filter(({name}) => name.startsWith('mm-'))
    .map(({name, description}) => line(handlerName(name), `(event: MindMapEventMap['${name}'] & {target: MindMap}) => void`, description));
  const tags = elements.map(({name, tagName, description}) =>
    `/** ${oneLine(description)} */\n'${tagName}': Tag<${name}, ${name}Props${name === map.name ? ' & MindMapHandlers' : ''}>;\n`);
  return [
    imports,
    `import type {GraphInput, MindMapEventMap, Viewport, ${elements.map(({name}) => name).join(', ')}} from './index.js';\n`,
    `export * from './index.js';\n`,
    ...elements.map(propsOf),
    `export interface MindMapHandlers {\n${handlers.join('')}}\n`,
    augmentation(tags.join('')),
  ].join('\n');
}

const vue = (elements) => module(
  elements,
  `import type {HTMLAttributes, PublicProps} from 'vue';`,
  (name) => `on${name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase())}`,
  (tags) => `type Tag<Element, Props> = new () => Element & {
  $props: Omit<HTMLAttributes, keyof Props> & PublicProps & Props & {part?: string};
};

declare module 'vue' {\ninterface GlobalComponents {\n${tags}}\n}\n`,
);

const react = (elements) => module(
  elements,
  `import type {DetailedHTMLProps, HTMLAttributes} from 'react';`,
  (name) => `on${name}`,
  (tags) => `type Tag<Element, Props> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Props> & Props;

declare module 'react' {\nnamespace JSX {\ninterface IntrinsicElements {\n${tags}}\n}\n}\n`,
);

export const frameworkFiles = (manifest) => Object.fromEntries(Object.entries({vue, react}).flatMap(([name, typings]) => [
  [`dist/${name}.js`, `export * from './mind-map.js';\n`],
  [`dist/types/${name}.d.ts`, typings(elementsOf(manifest))],
]));
