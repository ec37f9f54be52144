import type {EdgeData, GroupData, NodeData} from '../../graph/types.js';
import type {MapBuilder} from '../core/builder.js';
import {chosenColor} from '../core/color.js';
import {DIRECTIONS} from '../core/direction.js';
import {addPart, keep, setImage} from '../core/fields.js';
import {checkEdgeCount, checkNodeCount} from '../core/limits.js';
import {each, type Work} from '../core/work.js';
import {mermaidText, type Scanner} from './scanner.js';
import {BRANCHES, FLOWCHART_BRACKETS, NAMED_SHAPES, OTHER_LINKS} from './syntax.js';

const ID = /[ \t]*((?:[^\s[\](){}<>|"&;@:=~.%-]|-(?![-.>])|\.(?!-+>)|=(?!=)|:(?!::)|%(?!%)|(?<=\S)&(?=\S)){1,2000})/y;
const LINK = /\s*(?:([\w-]+)@(?=[-=~<xo.]))?([<xo]?)(?:(-{2,}[-xo>]|={2,}[=xo>]|-?\.+-[xo>]?|~{3,})|(--|==|-\.))/y;
/** The rest of `-- label -->`, by its start. */
const LINK_ENDS: Record<string, RegExp> = {
  '--': /(\s*"[^"]*"\s*|[^]{0,2000}?)(-{2,}[-xo>])/y,
  '==': /(\s*"[^"]*"\s*|[^]{0,2000}?)(={2,}[=xo>])/y,
  '-.': /(\s*"[^"]*"\s*|[^]{0,2000}?)((?<!\.)\.+-[xo>]?)/y,
};
const COMMAND = /(subgraph|end|direction|classDef|class|style|linkStyle|click)(?=[\s;]|$)(?![ \t]*(?:--|==|-\.|&))[ \t]*/y;
const REST = /[^\n;]*/y;

function colorIn(style: string): string | undefined {
  const property = (name: string): string | undefined =>
    chosenColor(new RegExp(`(?:^|[\\s,])${name}\\s*:\\s*([#\\w]+(?:\\([^)]*\\))?)`).exec(style)?.[1]);
  return property('fill') ?? property('stroke');
}

/** Reads a flowchart's statements. A name is a node unless a subgraph, maybe a later one, has it. */
export class FlowchartReader {
  readonly #scanner: Scanner;
  readonly #map: MapBuilder;
  readonly #vertices = new Map<string, NodeData>();
  readonly #edges: [edge: EdgeData, isBranch: boolean][] = [];
  readonly #edgeIds = new Set<string>();
  readonly #open: {group: GroupData; members: NodeData[]}[] = [];
  readonly #classColors = new Map<string, string | undefined>();
  readonly #classes: [id: string, name: string][] = [];
  #inBranches = false;
  #direction?: string;

  constructor(scanner: Scanner, map: MapBuilder, direction?: string) {
    [this.#scanner, this.#map, this.#direction] = [scanner, map, direction];
  }

  *read(): Work {
    const scanner = this.#scanner;
    const map = this.#map;
    for (let count = 1; scanner.take(/[\s;]*/y) && !scanner.done; count++) {
      const comment = scanner.take(/%%\{[^]*?(?:\}%%|$)|%%.*|accTitle\s*:.*|accDescr\s*(?::.*|\{[^}]*\})/y)?.[0].trim();
      const command = comment ? undefined : scanner.take(COMMAND)?.[1];
      if (comment === BRANCHES || comment === OTHER_LINKS) this.#inBranches = comment === BRANCHES;
      else if (command) this.#command(command);
      else if (!comment) yield* this.#chain();
      if (count % 32 === 0) yield (0.7 * scanner.at) / scanner.text.length;
    }
    if (this.#open.length) scanner.fail(`the "end" of the subgraph "${this.#open.at(-1)!.group.label}"`);
    yield* each(this.#classes, ([id, name]) => {
      const record = map.groups.get(id) ?? this.#vertices.get(id);
      if (record) addPart(record, name);
      if (record) record.color ??= this.#classColors.get(name);
    });
    yield* each([...this.#vertices.values()], (vertex) => {
      const group = map.groups.get(vertex.id);
      if (group) group.color ??= vertex.color;
      else map.add(vertex).color ??= this.#classColors.get('default');
    }, 0.7, 0.9);
    yield* each(this.#edges, ([edge, isBranch]) => map.linkOrBranch(edge, isBranch), 0.9, 1);
    map.layout = {type: 'layered', direction: DIRECTIONS.get(this.#direction?.toUpperCase() ?? '') ?? 'down'};
  }

  #command(command: string): void {
    const scanner = this.#scanner;
    if (command === 'subgraph') return this.#subgraph();
    if (command === 'end') {
      const {group, members} = this.#open.pop() ?? scanner.fail('a subgraph for this "end"');
      for (const member of members) member.group ??= group.id;
      return;
    }
    const names = scanner.take(/[^\s;,]*(?:[ \t]*,[ \t]*[^\s;,]+)*/y)![0].split(',').map((name) => name.trim());
    const rest = scanner.take(command === 'click' ? /(?:"[^"\n]*"|[^\n;])*/y : REST)![0].trim();
    for (const name of names) {
      const edge = this.#edges[Number(name)]?.[0];
      if (command === 'classDef') this.#classColors.set(name, colorIn(rest));
      else if (command === 'class') this.#classes.push([name, rest]);
      else if (command === 'style') this.#vertex(name).color = colorIn(rest);
      else if (command === 'click') this.#click(this.#vertices.get(name), rest);
      else if (command === 'linkStyle') Object.assign(edge ?? {}, {color: colorIn(rest)});
      else if (this.#open.length) this.#map.drop('the directions of single subgraphs');
      else this.#direction = name;
    }
  }

  #click(node: NodeData | undefined, rest: string): void {
    const quoted = Array.from(
      rest.replace(/\([^()]*\)(?=\s|$)/, (call) => (rest.startsWith('call') ? '' : call)).matchAll(/"([^"]*)"/g),
      (match) => match[1],
    );
    const isLink = /^(href\s+)?"/.test(rest);
    if (!isLink) this.#map.drop('click callbacks');
    if (node) Object.assign(node, {href: isLink ? quoted.shift() : undefined, tooltip: quoted[0] && mermaidText(quoted[0]).text});
  }

  #subgraph(): void {
    const scanner = this.#scanner;
    const name = scanner.take(/"[^"]*"|[^\n;[]*/y)![0].trim();
    scanner.take(/[ \t]*/y);
    const title = scanner.bracketed([['[', ']']])?.source;
    const group = this.#map.group(name.replace(/^"|"$/g, '') || `subgraph ${this.#map.groups.size + 1}`);
    if (group.label === undefined) group.parent = this.#open.at(-1)?.group.id;
    group.label = mermaidText(title ?? name).text;
    this.#open.push({group, members: []});
  }

  /** `A & B --> C -- label --> D`. */
  *#chain(): Work {
    const scanner = this.#scanner;
    let sources = this.#nodes();
    for (let link; (link = this.#link());) {
      scanner.take(/\s*/y);
      const targets = this.#nodes();
      checkEdgeCount(this.#edges.length + sources.length * targets.length);
      for (const from of sources) {
        for (const to of targets) if (this.#edges.push([{...link, from, to}, this.#inBranches]) % 256 === 0) yield;
      }
      sources = targets;
    }
    if (!scanner.take(/[ \t]*(?=[\n;]|%%|$)/y)) scanner.fail('a link or the end of the line');
  }

  #link(): Partial<EdgeData> | undefined {
    const scanner = this.#scanner;
    const match = scanner.take(LINK);
    if (!match) return undefined;
    const [, id, tail, whole, start] = match;
    const [, inline, line] = whole ? [] : scanner.take(LINK_ENDS[start]) ?? scanner.fail('the rest of the link');
    const piped = scanner.take(/[ \t]*\|([ \t]*"[^"]*"[ \t]*|[^|]{0,2000})\|/y)?.[1];
    const arrow = whole ?? line;
    const head = /[xo>]$/.exec(arrow)?.[0];
    const edge: Partial<EdgeData> = {
      id, label: mermaidText(piped ?? inline ?? '').text || undefined, directed: head && !tail ? undefined : false,
      arrow: head === 'o' ? 'circle' : undefined,
      part: arrow.includes('.') ? 'dashed' : arrow[0] === '=' ? 'bold' : arrow[0] === '~' ? 'invisible' : undefined,
    };
    if (head && tail) keep(edge, 'bidirectional', true);
    if (id) this.#edgeIds.add(id);
    return edge;
  }

  #nodes(): string[] {
    const ids: string[] = [];
    do {
      const id = this.#scanner.take(ID)?.[1] ?? this.#scanner.fail('a node');
      // An edge's id may stand alone, with its settings.
      const node = this.#edgeIds.has(id) && this.#scanner.text[this.#scanner.at] === '@' ? {id} : this.#vertex(id);
      this.#details(node);
      this.#open.at(-1)?.members.push(node);
      ids.push(id);
    } while (this.#scanner.take(/[ \t]*&\s*/y));
    return ids;
  }

  #vertex(id: string): NodeData {
    if (!this.#vertices.has(id)) checkNodeCount(this.#vertices.set(id, {id}).size);
    return this.#vertices.get(id)!;
  }

  #details(node: NodeData): void {
    const scanner = this.#scanner;
    const label = (source: string): void => {
      const {text, href, image} = mermaidText(source);
      Object.assign(node, {label: text, href: href ?? node.href});
      setImage(this.#map, node, image);
    };
    const takeClass = (): unknown => {
      const name = scanner.take(/:::(\w+(?:-\w+)*)/y)?.[1];
      return name && this.#classes.push([node.id, name]);
    };
    takeClass();
    scanner.take(/[ \t]+(?=[[({])/y);
    const {source, shape} = scanner.bracketed(FLOWCHART_BRACKETS) ?? {};
    if (source !== undefined) label(source);
    node.shape = shape ?? node.shape;
    takeClass();
    if (!scanner.take(/@\{/y)) return;
    for (let pair; (pair = scanner.take(/[\s,]*"?([\w-]+)"?\s*:\s*("[^"]*"|'[^']*'|[^,}\n]*)/y));) {
      const [key, value] = [pair[1], pair[2].trim().replace(/^(["'])([^]*)\1$/, '$2')];
      if (key === 'label') label(value);
      else if (key === 'img') setImage(this.#map, node, value);
      else if (key === 'shape' && NAMED_SHAPES.has(value)) node.shape = NAMED_SHAPES.get(value);
      else keep(node, key, value);
    }
    if (!scanner.take(/[\s,]*\}/y)) scanner.fail('"}"');
    takeClass();
  }
}
