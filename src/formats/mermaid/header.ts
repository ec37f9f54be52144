/** A Mermaid diagram inside a text. */
export interface Diagram {
  /** `mindmap`, `flowchart`, or the keyword of another kind. */
  kind: string;
  direction?: string;
  /** The offsets of what follows the header. */
  start: number;
  end: number;
}

const PREAMBLE = /\s+|---[ \t]*\n(?:[^]*?\n)??[ \t]*---(?=\s)|%%\{[^]*?(?:\}%%|$)|%%.*/y;
const MINDMAP = /mindmap(?=[ \t]*(?:\n|%%|$))/y;
const FLOWCHART = /(?:flowchart(?:-elk|-v2)?|graph)(?:[ \t]+(TB|TD|BT|BR|LR|RL|t[bd]|lr|[<>^v])(?=[\s;]|$)|(?=[ \t]*(?:[\n;]|%%|$)))/y;
const OTHER = /(?:[a-z]+Diagram(?:-v2)?|[a-z]+-beta|gitGraph|quadrantChart|C4[A-Z]\w+)(?=:?(?: \w+:?)?[ \t]*\n)/y;
/** Keywords that are also plain words count only before a statement of their own. */
const CHART = /(?:pie|gantt|journey|timeline)(?=\s+(?:title |dateFormat |showData|"))/y;

/** The diagram that starts at an offset, after any front matter, directives and comments. */
export function findDiagram(text: string, start = 0, end = text.length): Diagram | undefined {
  for (PREAMBLE.lastIndex = start; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  for (const [pattern, kind] of [[MINDMAP, 'mindmap'], [FLOWCHART, 'flowchart'], [OTHER], [CHART]] as [RegExp, string?][]) {
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (match) return {kind: kind ?? match[0], direction: match[1], start: pattern.lastIndex, end};
  }
  return undefined;
}

/** The first mind map or flowchart in a fenced block of a Markdown text. */
export function findFencedDiagram(text: string): Diagram | undefined {
  const opening = /^[ \t]*(```|~~~|:::)[`~]* ?mermaid[ \t]*$/gm;
  for (let match; (match = opening.exec(text));) {
    const closing = new RegExp(`^[ \\t]*${match[1]}`, 'gm');
    closing.lastIndex = opening.lastIndex;
    const end = closing.exec(text)?.index ?? text.length;
    const diagram = findDiagram(text.slice(0, end), opening.lastIndex, end);
    if (diagram?.kind === 'mindmap' || diagram?.kind === 'flowchart') return diagram;
    opening.lastIndex = end;
  }
  return undefined;
}
