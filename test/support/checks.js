// For the scripts in test/shared, which run outside a test runner.
import {readdirSync} from 'node:fs';

/** Every file in the folders of a folder, as `folder/file`. */
export const filesIn = (folder) => readdirSync(folder, {withFileTypes: true}).filter((entry) => entry.isDirectory())
  .flatMap(({name}) => readdirSync(new URL(name, folder)).map((file) => `${name}/${file}`));

/** Runs named checks one after the other, reports them, and sets the exit code. */
export async function runChecks(checks, summary) {
  let failures = 0;
  for (const [name, check] of checks) {
    await check().catch((error) => {
      failures++;
      console.error(`${name}: ${error.message}`);
    });
  }
  console.log(`${checks.length - failures} of ${checks.length} ${summary}.`);
  process.exitCode = failures || !checks.length ? 1 : 0;
}
