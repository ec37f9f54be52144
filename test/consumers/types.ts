// Compiled against the installed package, never run.
import {configure, type Change, type GraphData, type MindMap, registerLayout} from 'mind-map-element';
import {read, write} from 'mind-map-element/formats';
import {Graph, hasCycles} from 'mind-map-element/graph';
import {type CustomLayout, layout} from 'mind-map-element/layout';
import {manyBody, Simulation} from 'mind-map-element/simulation';
import {bindYjs} from 'mind-map-element/yjs';
import {Doc} from 'yjs';

configure({assetsUrl: '/assets/'});
const map: MindMap = document.createElement('mind-map');
const graph: Graph = map.graph;
const data: GraphData = new Graph(graph.data).data;
map.data = (await read(await write(data, 'markdown'))).data;
hasCycles(map.data);
bindYjs(map, new Doc());

const row: CustomLayout = (given) => layout(given, {type: 'grid'});
registerLayout('row', row);
map.layout = 'row';
new Simulation({nodeCount: 2, forces: [manyBody()]}).tick(1);

map.addEventListener('mm-change', ({detail}) => detail.changes satisfies Change[]);
document.addEventListener('mm-select', ({detail}) => detail.ids satisfies string[]);
// @ts-expect-error No such detail.
map.addEventListener('mm-toggle', ({detail}) => detail.ids);
// @ts-expect-error No such theme.
map.theme = 'purple';
// @ts-expect-error No such shape.
document.createElement('mm-node').shape = 'star';
