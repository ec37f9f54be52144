import {defineElements} from './element/define.js';
import {setScriptUrl} from './workers/config.js';

export type {MindMapEventMap} from './element/define.js';
export {MmEdge, MmForce, MmGroup, MmNode} from './element/markup/elements.js';
export {MindMap} from './element/mind-map.js';
export {GraphError} from './graph/error.js';
export {Graph} from './graph/graph.js';
export type * from './graph/types.js';
export {type CustomLayout, registerLayout} from './layout/registry.js';
export type {Viewport} from './scene/camera.js';
export {type CurveEnd, type EdgeCurve, registerEdgeCurve} from './scene/edges/registry.js';
export type {SpringOptions} from './scene/spring.js';
export type {ExportOptions} from './view/export/options.js';
export type {ChangeDetail, Stats} from './view/host.js';
export type {Words} from './view/words.js';
export {configure} from './workers/config.js';

setScriptUrl(import.meta.url ?? (globalThis.document?.currentScript as HTMLScriptElement | null)?.src);
defineElements();
