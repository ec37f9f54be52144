import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/ that each folder may import. Nothing imports `element`. */
const layers = {
  platform: [],
  graph: [],
  simulation: [],
  layout: ['graph', 'simulation'],
  formats: ['graph'],
  scene: ['graph', 'layout'],
  paint: ['graph', 'layout', 'scene'],
  workers: ['platform', 'graph', 'layout', 'simulation', 'scene', 'paint'],
  input: ['graph', 'scene'],
  sync: ['graph'],
  view: ['platform', 'graph', 'layout', 'scene', 'paint', 'workers', 'input'],
  ui: ['graph', 'layout', 'formats', 'scene', 'paint', 'input', 'sync', 'view'],
};
const domFree = ['graph', 'simulation', 'layout', 'formats', 'scene', 'paint'];
const domGlobals = ['window', 'document', 'navigator', 'location', 'customElements', 'HTMLElement', 'DOMParser',
  'getComputedStyle', 'requestAnimationFrame', 'matchMedia', 'fetch'];

function layerRules([layer, allowed]) {
  const banned = [...Object.keys(layers), 'element'].filter((other) => other !== layer && !allowed.includes(other));
  const pattern = `^(\\.\\.\\x2f)+(${banned.join('|')})\\x2f`;
  const message = `src/${layer} may import only: ${allowed.join(', ') || 'itself'}.`;
  const pure = domFree.includes(layer);
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', {patterns: [{regex: pattern, message}, ...(pure ? [{regex: '^lit'}] : [])]}],
      'no-restricted-syntax': ['error', {selector: `ImportExpression[source.value=/${pattern}/]`, message}],
      'no-restricted-globals': ['error', ...(pure ? domGlobals : [])],
    },
  };
}

export default ts.config(
  {ignores: ['**/dist/', '**/node_modules/', '**/.angular/', 'site/']},
  js.configs.recommended,
  {files: ['**/*.{js,mjs,jsx}'], languageOptions: {globals: {...globals.browser, ...globals.node, ...globals.mocha}}},
  {files: ['**/*.ts'], extends: [ts.configs.recommended]},
  {
    files: ['src/**/*.ts'],
    rules: {'@typescript-eslint/explicit-module-boundary-types': 'error', eqeqeq: ['error', 'smart']},
  },
  ...Object.entries(layers).map(layerRules),
);
