// Writes the build's files, given as text by path.
import {mkdir, readdir, rename, rm, writeFile} from 'node:fs/promises';
import {dirname, join} from 'node:path';
import {root} from './options.mjs';

/** Chunks go first, and each file appears whole, so that a page which loads meanwhile finds all that it asks for. */
export async function writeFiles(files) {
  for (const path of Object.keys(files).sort((a, b) => b.split('/').length - a.split('/').length)) {
    const file = join(root, path);
    const partial = `${file}.${process.pid}.partial`;
    await mkdir(dirname(file), {recursive: true});
    await writeFile(partial, files[path]);
    await rename(partial, file);
  }
}

/** Removes from dist/ what earlier builds left. */
export async function removeOthers(files) {
  const kept = new Set(Object.keys(files).map((path) => join(root, path)));
  const sweep = async (folder) => {
    for (const entry of await readdir(folder, {withFileTypes: true})) {
      const file = join(folder, entry.name);
      if (entry.isDirectory()) await sweep(file);
      else if (!kept.has(file) && !file.endsWith('.partial')) await rm(file, {force: true});
    }
  };
  await sweep(join(root, 'dist'));
}
