// The published typings would bring Node's globals into browser code.
declare module 'papaparse' {
  interface Step {
    data: [string[]];
    errors: {code: string}[];
    meta: {cursor: number};
  }

  const Papa: {
    Parser: new (config: {delimiter: string; newline: string; step(step: Step): void}) => {
      parse(input: string, baseIndex: number, ignoreLastRow: boolean): unknown;
    };
  };
  export default Papa;
}
