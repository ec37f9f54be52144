export const LAYOUT_TYPES = [
  'auto', 'mindmap', 'tree', 'radial', 'layered', 'force', 'force3', 'spring', 'eades', 'isomap', 'subspace', 'subspace3',
  'circle', 'concentric', 'grid', 'random', 'preset', 'geo',
] as const;
export type LayoutType = (typeof LAYOUT_TYPES)[number];

const ALIASES = new Map([['hierarchical', 'layered'], ['absolute', 'preset'], ['geographical', 'geo']]);

/** The built-in layout that a name or an alias stands for, if any. */
export function builtInType(name: string): LayoutType | undefined {
  const type = ALIASES.get(name) ?? name;
  return LAYOUT_TYPES.find((known) => known === type);
}
