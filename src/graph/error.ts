/** Data or a call that the graph refuses. The message names the id or value at fault. */
export class GraphError extends Error {
  override name = 'GraphError';
}

/** A value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
