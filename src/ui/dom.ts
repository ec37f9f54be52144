export const div = (className: string): HTMLDivElement => Object.assign(document.createElement('div'), {className});

export const isRtl = (element: Element): boolean => getComputedStyle(element).direction === 'rtl';

export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;
