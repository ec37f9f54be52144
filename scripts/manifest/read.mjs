// Questions about the manifest, for all that is made from it.

export const elementsOf = (manifest) => manifest.modules.flatMap((module) => module.declarations);

export const fieldsOf = (element) => element.members.filter(({kind}) => kind === 'field');

/** The strings that a type names. */
export const valuesOf = ({type}) => [...(type?.text ?? '').matchAll(/'([^']+)'/g)].map(([, value]) => value);

export const isFlag = ({type}) => /^boolean( \| undefined)?$/.test(type?.text);

export const oneLine = (text = '') => text.replace(/\s*\n\s*/g, ' ');
