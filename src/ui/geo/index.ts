export const install = (): (() => void) => () => {};
