// Writes dist/. With names (`build.mjs layout graph`), only those entries.
import {buildPackage} from './build/package.mjs';

await buildPackage(process.argv.slice(2));
