// Makes the custom elements manifest from the JSDoc and the types in src/element.
import {create, ts as analyzerTs} from '@custom-elements-manifest/analyzer';
import {litPlugin} from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import ts from 'typescript';
import {root} from '../build/options.mjs';

const SOURCES = ['src/element/properties.ts', 'src/element/mind-map.ts', 'src/element/markup/elements.ts'];
const MODULE = 'dist/mind-map.js';

const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The analyzer reads text alone. The compiler knows the strings behind a type's name, and what a setter takes. */
function typeReader() {
  const {options} = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
  const program = ts.createProgram([join(root, 'src/index.ts')], options);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, 'src/index.ts'))));
  return (className, member) => {
    const symbol = checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(exported.find(({name}) => name === className))).getProperty(member);
    const type = checker.getTypeOfSymbol(symbol);
    const types = type.isUnion() ? type.types : [type];
    const names = types.map((each) => (each.isStringLiteral() ? `'${each.value}'` : checker.typeToString(each).replace('string & {}', 'string')));
    const last = (name) => (name.startsWith("'") ? 0 : name === 'undefined' ? 2 : 1);
    const setter = symbol.declarations.find(ts.isSetAccessor);
    return {
      ...(types.some((each) => each.isStringLiteral()) && {type: {text: names.sort((a, b) => last(a) - last(b) || a.localeCompare(b, 'en')).join(' | ')}}),
      ...(setter && {writeType: {text: setter.parameters[0].type.getText()}}),
    };
  };
}

/** Only what is public, and without traces of the classes that an element is put together from. */
function tidy(element, typeOf) {
  const own = (items = []) => items.map((item) => ({...item, inheritedFrom: undefined, privacy: undefined}));
  const isPublic = ({name, privacy = 'public', static: isStatic, description}) => /^\w/.test(name) && privacy === 'public' && !isStatic && description;
  const members = own(element.members.filter(isPublic)).map((member) => (member.kind === 'method' ? member : {
    ...member, ...typeOf(element.name, member.name), attribute: member.attribute && kebab(member.attribute),
  }));
  const attributes = own(element.attributes).map((attribute) => ({
    ...attribute, name: kebab(attribute.name), type: members.find(({name}) => name === attribute.fieldName)?.type ?? attribute.type,
  }));
  const lists = ['events', 'slots', 'cssParts', 'cssProperties'].filter((key) => element[key]).map((key) => [key, own(element[key])]);
  return {...element, superclass: {name: 'HTMLElement', package: 'global:'}, members, attributes, ...Object.fromEntries(lists)};
}

export function analyze() {
  const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
  const modules = SOURCES.map((path) => analyzerTs.createSourceFile(path, read(path), analyzerTs.ScriptTarget.ES2022, true));
  const manifest = create({modules, plugins: litPlugin()});
  const typeOf = typeReader();
  const declarations = manifest.modules.flatMap((module) => module.declarations).filter(({tagName}) => tagName).map((each) => tidy(each, typeOf));
  const exports = declarations.flatMap(({name, tagName}) => [
    {kind: 'js', name, declaration: {name, module: MODULE}},
    {kind: 'custom-element-definition', name: tagName, declaration: {name, module: MODULE}},
  ]);
  return {schemaVersion: manifest.schemaVersion, modules: [{kind: 'javascript-module', path: MODULE, declarations, exports}]};
}
