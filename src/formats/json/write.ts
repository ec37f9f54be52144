import {serialize} from '../../graph/normalize.js';
import type {Writer} from '../core/writer.js';

/** Past this, indentation could push a file over the size that `read` takes. */
const MAX_INDENTED = 20_000;

export const write: Writer = (data) => `${serialize(data, data.nodes.length + data.edges.length > MAX_INDENTED ? undefined : 2)}\n`;
