import {serialize} from '../../graph/normalize.js';
import type {NormalData} from '../../graph/types.js';
import {Output} from '../core/output.js';
import {each, type Work} from '../core/work.js';

/** Past this, indentation could push a file over the size that `read` takes. */
const MAX_INDENTED = 20_000;

/** The text that `serialize` gives, a record at a time. */
export function* writeFile({nodes, edges, groups, directed, layout}: NormalData): Work<string[]> {
  const indent = nodes.length + edges.length > MAX_INDENTED ? undefined : 2;
  const [outer, inner] = indent ? ['\n  ', '\n    '] : ['', ''];
  // The lists stand before `layout`, so the first empty arrays in the text are theirs.
  let rest = serialize({nodes: [], edges: [], groups: groups && [], directed, layout}, indent);
  const out = new Output();
  for (const records of groups ? [nodes, edges, groups] : [nodes, edges]) {
    const at = rest.indexOf('[]') + 1;
    out.add(rest.slice(0, at));
    rest = rest.slice(at);
    yield* each<object>(records, (record, i) => {
      const text = JSON.stringify(record, undefined, indent);
      out.add((i ? ',' : '') + inner + (indent ? text.replaceAll('\n', inner) : text));
    });
    if (records.length) out.add(outer);
  }
  out.line(rest);
  return out.finish();
}
