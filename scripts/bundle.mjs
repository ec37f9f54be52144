// Bundles one source file for Node, to try or profile it without a whole build: bundle.mjs <entry> <outfile>
import {build} from 'esbuild';
import {common} from './build/options.mjs';

const [entry, outfile] = process.argv.slice(2);
await build({...common, entryPoints: [entry], outfile, external: ['yjs']});
