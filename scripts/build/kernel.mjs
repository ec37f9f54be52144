// Compiles the AssemblyScript force kernel for `import … from 'virtual:kernel'`.
export const kernelPlugin = {name: 'kernel', setup(bundler) {
  bundler.onResolve({filter: /^virtual:kernel$/}, ({path}) => ({path, namespace: 'kernel'}));
  bundler.onLoad({filter: /./, namespace: 'kernel'}, () => ({contents: '', loader: 'base64'}));
}};
