// The classic script: everything, on `window.MindMap`. `bindYjs` stays out, as it needs the page's own copy of Yjs.
export * from './formats/index.js';
export * from './graph/index.js';
export * from './index.js';
export * from './layout/index.js';
export * from './simulation/index.js';
