export {layout, type LayoutOptions, layoutSteps} from './headless/layout.js';
export type {LayoutType} from './names.js';
export {LayoutError} from './options.js';
export {type CustomLayout, type CustomResult, registerLayout} from './registry.js';
export type {LayoutEdge, LayoutNode, LayoutPoint, LayoutProgress, LayoutResult} from './result.js';
