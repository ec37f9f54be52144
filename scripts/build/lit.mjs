// Adapts Lit as it is bundled: it must load without a DOM, and use our Trusted Types policy instead of one of its own.
import {readFile} from 'node:fs/promises';
import {fileURLToPath} from 'node:url';

const policyFile = fileURLToPath(new URL('../../src/platform/policy.ts', import.meta.url));
const OWN_POLICY = /\w+\.createPolicy\("lit-html",\{createHTML:\w+=>\w+\}\)/;

export const litPlugin = {
  name: 'lit',
  setup(bundler) {
    bundler.onLoad({filter: /reactive-element[\\/]reactive-element\.js$/}, async ({path}) => ({
      contents: `const HTMLElement = globalThis.HTMLElement ?? class {};${await readFile(path, 'utf8')}`,
    }));
    bundler.onLoad({filter: /lit-html[\\/]lit-html\.js$/}, async ({path}) => {
      const source = await readFile(path, 'utf8');
      if (!OWN_POLICY.test(source)) throw new Error('lit-html makes its Trusted Types policy in a new way: update scripts/build/lit.mjs.');
      return {
        contents: `import {policy} from ${JSON.stringify(policyFile)};
          const document = globalThis.document ?? {createTreeWalker() {}};${source.replace(OWN_POLICY, 'policy')}`,
      };
    });
  },
};
