// Compiles the AssemblyScript force kernel for `import … from 'virtual:kernel'`.
export const kernelPlugin = {name: 'kernel', setup() {}};
