// The code blocks of the manual, read from its Markdown, so that tests run what a reader copies.
import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import MarkdownIt from 'markdown-it';
import {root} from './site.js';

export const FILES = ['README.md', ...readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];

export const read = (file) => readFileSync(join(root, file), 'utf8');

/** Every block, also one that is indented, in a list or in a quote. */
export const blocksOf = (file) => new MarkdownIt().parse(read(file), {})
  .filter(({type}) => type === 'fence' || type === 'code_block')
  .map(({info, content, map}) => ({language: info.trim(), code: content, line: map[0] + 1}));

const FRAMEWORKS = 'docs/frameworks.md';
const COLLABORATION = 'docs/collaboration.md';

/** The examples that need more than a page: the file that has each, words that only it has there, and the test that runs it. */
export const NAMED = {
  'Vite config': {file: FRAMEWORKS, words: 'vite.config.js', test: 'test/consumers/vue.test.js'},
  'Vue list': {file: FRAMEWORKS, words: '<script setup>', test: 'test/consumers/vue.test.js'},
  'Angular list': {file: FRAMEWORKS, words: '@Component(', test: 'test/consumers/angular.test.js'},
  'Angular accessor': {file: FRAMEWORKS, words: '@Directive(', test: 'test/consumers/angular.test.js'},
  'React list': {file: FRAMEWORKS, words: 'function Trip(', test: 'test/consumers/react.test.js'},
  'React hydration': {file: FRAMEWORKS, words: 'function Plan(', test: 'test/consumers/react.test.js'},
  'client with a token': {file: COLLABORATION, words: 'accessToken(', test: 'test/node/authentication.test.js'},
  'server with tokens': {file: COLLABORATION, words: 'onAuthenticate(', test: 'test/node/authentication.test.js'},
  'reading on a server': {file: COLLABORATION, words: 'new Graph(', test: 'test/node/authentication.test.js'},
  'server with Redis': {file: COLLABORATION, words: 'new Redis(', test: 'test/consumers/redis.test.js'},
  policy: {file: 'docs/limits.md', words: 'Content-Security-Policy:', test: 'test/node/policy.test.js'},
};

/** The code of a named example. */
export function example(name) {
  const {file, words} = NAMED[name];
  const found = blocksOf(file).filter(({code}) => code.includes(words));
  assert.equal(found.length, 1, `${file} has ${found.length} code blocks with "${words}", and must have one.`);
  return found[0].code;
}

/** Runs code in Node with the names that it takes for granted, and resolves to the expression `result` in its scope. */
export async function runInNode(code, given, result) {
  const IMPORT = /^(import .*)'(.+)';$/gm;
  const imports = [...code.matchAll(IMPORT)].map(([, head, name]) => `${head}${JSON.stringify(import.meta.resolve(name))};`);
  const source = `${imports.join('\n')}\nexport default async ({${Object.keys(given)}}) => {${code.replace(IMPORT, '')}\nreturn ${result};};`;
  return (await import(`data:text/javascript,${encodeURIComponent(source)}`)).default(given);
}
