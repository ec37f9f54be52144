// The declaration files that the entries' types can reach.
import {join, posix, relative} from 'node:path';
import {root} from './options.mjs';

export async function declarations(entries) {
  const {default: ts} = await import('typescript');
  const {options, fileNames} = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {
    noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true, outDir: join(root, 'dist/types'),
  }, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const files = {};
  const wanted = new Set(entries);
  for (const path of wanted) {
    const source = program.getSourceFile(join(root, path.replace(/^dist\/types\/(.*)\.d\.ts$/, 'src/$1.ts')));
    if (!source) throw new Error(`No source file makes ${path}.`);
    program.emit(source, (file, text) => (files[relative(root, file).replaceAll('\\', '/')] = text));
    if (files[path] === undefined) throw new Error(`TypeScript wrote no ${path}. \`npm run typecheck\` may say why.`);
    for (const {fileName} of ts.preProcessFile(files[path]).importedFiles) {
      if (fileName.startsWith('.')) wanted.add(posix.join(posix.dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  return files;
}
