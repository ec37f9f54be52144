// Completion and help for VS Code (custom data) and JetBrains IDEs (web-types).
import {elementsOf, fieldsOf, isFlag, oneLine, valuesOf} from './read.mjs';

const described = ({name, description}) => ({name, description: oneLine(description)});

const htmlData = (elements) => ({
  version: 1.1,
  tags: elements.map(({tagName, description, attributes}) => ({
    ...described({name: tagName, description}),
    attributes: attributes.map((attribute) => ({
      ...described(attribute),
      ...(isFlag(attribute) && {valueSet: 'v'}),
      ...(valuesOf(attribute).length > 0 && {values: valuesOf(attribute).map((name) => ({name}))}),
    })),
  })),
});

const cssData = (elements) => ({
  version: 1.1,
  properties: elements.flatMap(({cssProperties = []}) => cssProperties.map(described)),
  pseudoElements: elements.flatMap(({cssParts = []}) => cssParts.map((part) => ({...described(part), name: `::part(${part.name})`}))),
});

const typed = (item) => ({...described(item), type: item.type?.text});

const webTypes = (elements, {name, version}) => ({
  name,
  version,
  'js-types-syntax': 'typescript',
  'description-markup': 'markdown',
  contributions: {
    html: {
      elements: elements.map((element) => ({
        ...described({name: element.tagName, description: element.description}),
        attributes: element.attributes.map((attribute) => ({
          ...described(attribute),
          value: isFlag(attribute) ? {kind: 'no-value', type: 'boolean'} : {type: attribute.type?.text ?? 'string'},
        })),
        slots: element.slots?.map(described),
        js: {properties: fieldsOf(element).map(typed), events: element.events?.map(typed)},
        css: {properties: element.cssProperties?.map(described), parts: element.cssParts?.map(described)},
      })),
    },
  },
});

export function editorFiles(manifest, pack) {
  const elements = elementsOf(manifest);
  return {
    'dist/vscode.html-data.json': JSON.stringify(htmlData(elements)),
    'dist/vscode.css-data.json': JSON.stringify(cssData(elements)),
    'dist/web-types.json': JSON.stringify(webTypes(elements, pack)),
  };
}
