/** The code of a worker as a string, which the build supplies. */
declare module 'virtual:paint-worker' {
  const source: string;
  export default source;
}

declare module 'virtual:layout-worker' {
  const source: string;
  export default source;
}
