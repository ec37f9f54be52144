// Takes the comments and indentation out of Lit's css`…` templates, which a minifier of scripts leaves as they are.
import {readFile} from 'node:fs/promises';

const TEMPLATE = /\bcss`((?:[^`\\$]|\\.|\$(?!\{)|\$\{[^`{}]*\})*)`/g;
/** An interpolation or a quoted string, both of which stay; a comment; or white space with the punctuation that makes it needless. */
const TOKEN = /(\$\{[^}]*\}|'[^'\n]*'|"[^"\n]*")|\s*\/\*[^]*?\*\/\s*|\s*([{};,])\s*|(:)\s+|\s+/g;

export const squeezeCss = (source) =>
  source.replace(TEMPLATE, (_, text) => `css\`${text.replace(TOKEN, (_, kept, mark, colon) => kept ?? mark ?? colon ?? ' ').trim()}\``);

export const cssPlugin = {
  name: 'css',
  setup(bundler) {
    bundler.onLoad({filter: /[\\/]src[\\/](view|ui|element)[\\/].*\.ts$/, namespace: 'file'}, async ({path}) => ({
      contents: squeezeCss(await readFile(path, 'utf8')), loader: 'ts',
    }));
  },
};
