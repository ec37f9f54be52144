import {expect} from '@open-wc/testing';
import {FormatError, read} from '../../src/formats/index.ts';

export const bytesOf = (text) => new TextEncoder().encode(text);

export const dataOf = async (input, options) => (await read(input, options)).data;

const labelOf = (record) => record.label ?? record.id;

/** The forest as nested text: `a(b c) d`. */
export function outlineOf({nodes}, parent = undefined) {
  return nodes.filter((node) => node.parent === parent)
    .map((node) => labelOf(node) + (nodes.some((other) => other.parent === node.id) ? `(${outlineOf({nodes}, node.id)})` : '')).join(' ');
}

export const linksOf = ({edges}) => edges.map(({from, to}) => `${from}>${to}`).join(' ');

export const byLabel = ({nodes}, label) => nodes.find((node) => labelOf(node) === label);

/** Expects a `FormatError` with this cause and, if given, line. */
export async function refused(input, pattern, {line, ...options} = {}) {
  const error = await read(input, options).then(() => undefined, (reason) => reason);
  expect(error, `an error for ${String(input).slice(0, 60)}`).to.be.instanceOf(FormatError);
  expect(error.message).to.match(pattern);
  if (line) expect([error.line, error.message.endsWith(`(line ${line}).`)]).to.eql([line, true]);
}
