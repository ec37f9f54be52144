import type {NodeData} from './types.js';

export interface Size {
  width: number;
  height: number;
}

const LETTER = 7.5;
const WIDE_LETTER = 14;
const LINE = 20;
const MAX_LINE = 240;

/** The size of a label in the default font, guessed from its characters. */
export function estimateText(text: string): Size {
  let width = 0;
  let lines = 0;
  let run = 0;
  for (let i = 0; i <= text.length; i++) {
    const code = i < text.length ? text.charCodeAt(i) : 10;
    if (code === 10) {
      width = Math.max(width, Math.min(run, MAX_LINE));
      lines += Math.max(1, Math.ceil(run / MAX_LINE));
      run = 0;
    } else if (code < 0xdc00 || code > 0xdfff) {
      run += code >= 0x2e80 ? WIDE_LETTER : LETTER;
    }
  }
  return {width: Math.ceil(width), height: lines * LINE};
}

/** A node's own size, else one guessed from its label, for use where no text can be measured. */
export function estimateSize(node: Pick<NodeData, 'id' | 'label' | 'width' | 'height'>): Size {
  if (node.width !== undefined && node.height !== undefined) return {width: node.width, height: node.height};
  const text = estimateText(node.label ?? node.id);
  return {width: node.width ?? text.width + 24, height: node.height ?? text.height + 12};
}
