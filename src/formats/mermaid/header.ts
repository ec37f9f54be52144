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
const HEADER = new RegExp(
  '(?:(mindmap)|(?:flowchart(?:-elk|-v2)?|graph)(?:[ \\t]+(TB|TD|BT|LR|RL|[<>^v])(?=[\\s;]|$)|(?=[ \\t]*(?:[\\n;]|%%|$)))()|' +
  '(\\w+Diagram(?:-v2)?|\\w+-beta|gitGraph|quadrantChart|C4[A-Z]\\w+|pie(?= title| showData)|(?:gantt|journey|timeline)(?=\\s+(?:title|dateFormat) )))' +
  '(?![\\w-])', 'y');

/** The diagram that starts at an offset, after any front matter, directives and comments. */
export function findDiagram(text: string, start = 0, end = text.length): Diagram | undefined {
  for (PREAMBLE.lastIndex = start; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  HEADER.lastIndex = start;
  const match = HEADER.exec(text);
  if (!match || (match[1] && !/^[ \t]*(\n|%%|$)/.test(text.slice(HEADER.lastIndex, HEADER.lastIndex + 200)))) return undefined;
  return {kind: match[1] ?? match[4] ?? 'flowchart', direction: match[2], start: HEADER.lastIndex, end};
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
