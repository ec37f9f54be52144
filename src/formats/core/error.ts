/** A file that can't be read, or a map that a format can't hold. The message names the cause. */
export class FormatError extends Error {
  override name = 'FormatError';
  /** Where a text file is at fault, counted from 1. */
  readonly line?: number;

  constructor(message: string, line?: number, options?: ErrorOptions) {
    super(line === undefined ? message : `${message.replace(/\.$/, '')} (line ${line}).`, options);
    this.line = line;
  }
}

/** An error at an offset into `text`. */
export function errorAt(text: string, offset: number, message: string): FormatError {
  const end = Math.min(offset, text.trimEnd().length);
  let line = 1;
  for (let i = text.indexOf('\n'); i >= 0 && i < end; i = text.indexOf('\n', i + 1)) line++;
  return new FormatError(message, line);
}

/** What stands at an offset, as a message shows it. */
export const excerpt = (text: string, offset = 0): string => `"${text.slice(offset, offset + 30).split('\n')[0].trim()}"`;
