import type {Scene} from '../scene.js';

/** Past either count, lines are left as they are. Branches of a tree layout and the routes of `layered` aren't counted. */
export const MAX_ROUTED = {nodes: 5000, links: 600};

/** Whether a scene may have lines to lead round nodes, or labels to move. It is cheap, and says nothing of their number. */
export const mayNeedRouting = ({count, graph, appearance, projection}: Scene): boolean =>
  !projection && count > 0 && count <= MAX_ROUTED.nodes && graph.edgeCount <= MAX_ROUTED.nodes + MAX_ROUTED.links &&
  (graph.edgeCount > 0 || (appearance.look !== 'tree' && count > 2));
