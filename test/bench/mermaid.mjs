// Mermaid's own parser, for test/shared/tools.mjs. It lives here, where the heavy packages are installed.
import {Window} from 'happy-dom';

// Mermaid sanitises labels with a DOM, which it looks for when it loads.
globalThis.window = new Window();
globalThis.document = globalThis.window.document;
const {default: mermaid} = await import('mermaid');
mermaid.initialize({maxEdges: 100_000});

/** How many nodes and lines Mermaid finds in a flowchart or a mind map. Rejects where it can't parse the text. */
export async function parseMermaid(text) {
  await mermaid.parse(text);
  const {db} = await mermaid.mermaidAPI.getDiagramFromText(text);
  if (!db.getMindmap) {
    const subgraphs = new Set(db.getSubGraphs().map(({id}) => id));
    return {nodes: [...db.getVertices().keys()].filter((id) => !subgraphs.has(id)).length, edges: db.getEdges().length};
  }
  const topics = [db.getMindmap()];
  for (const topic of topics) topics.push(...topic.children);
  return {nodes: topics.length, edges: topics.length - 1};
}
