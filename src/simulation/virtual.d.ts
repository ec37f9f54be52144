declare module 'virtual:kernel' {
  /** The WebAssembly that kernel/ compiles to, in base64. */
  const encoded: string;
  export default encoded;
}
