// Writes dist/. With names (`build.mjs layout graph`), only the scripts of those entries, which is quicker.
import {BUDGET} from './build/budget.mjs';
import {buildPackage} from './build/package.mjs';
import {buildRelease} from './build/release.mjs';

const names = process.argv.slice(2);
try {
  // Standard output stays empty, as `npm pack` runs this, and its callers read the file's name from there.
  if (names.length) await buildPackage(names);
  else console.error(`Built dist/. A plain mind map loads ${await buildRelease()} of ${BUDGET} bytes, gzipped.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
