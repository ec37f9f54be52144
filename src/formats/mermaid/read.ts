import type {Reader} from '../core/builder.js';
import {errorAt, excerpt} from '../core/error.js';
import {FlowchartReader} from './flowchart.js';
import {findDiagram, findFencedDiagram} from './header.js';
import {readMindmap} from './mindmap.js';
import {Scanner} from './scanner.js';

export const read: Reader = (text, map) => {
  const diagram = findDiagram(text) ?? findFencedDiagram(text);
  const first = text.search(/\S/);
  if (!diagram) {
    throw errorAt(
      text,
      first,
      `A Mermaid diagram should start with "mindmap", "flowchart" or "graph", not ${excerpt(text, first)}.`,
    );
  }
  if (diagram.end < text.length && /\w/.test(text.slice(diagram.end) + text.slice(0, text.lastIndexOf('mermaid', diagram.start)))) {
    map.drop('the text around the Mermaid diagram');
  }
  const scanner = new Scanner(text, diagram);
  if (diagram.kind === 'mindmap') return readMindmap(scanner, map);
  if (diagram.kind === 'flowchart') return new FlowchartReader(scanner, map, diagram.direction).read();
  throw errorAt(text, diagram.start, `This is a Mermaid "${diagram.kind}". Only "mindmap" and "flowchart" diagrams can be opened.`);
};
