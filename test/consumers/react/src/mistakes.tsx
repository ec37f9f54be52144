// Never shown. The build fails unless the typings catch each of these.
export const mistakes = [
  // @ts-expect-error No such theme.
  <mind-map theme="purple" />,
  // @ts-expect-error No such detail.
  <mind-map onmm-select={(event) => event.detail.nothing} />,
  // @ts-expect-error No such shape.
  <mm-node shape="star" />,
];
