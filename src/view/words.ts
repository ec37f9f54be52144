/** All the wording of the map's own interface. `{name}` marks a place for a value. */
export const DEFAULT_WORDS = {
  // The map
  map: 'Mind map',
  dismiss: 'Dismiss',
  loading: 'Opening…',
  arranging: 'Arranging…',

  // Editing

  // Keys and announcements

  // Controls

  // Files

  // Saving and collaboration

  // Node content and geography
};

export type Words = Record<keyof typeof DEFAULT_WORDS, string>;

/** The wording for a map, or for anything in its shadow root: the defaults, and over them the map's `words`. */
export function words(node: Node): Words {
  const map = 'words' in node ? node : (node.getRootNode() as ShadowRoot).host;
  return {...DEFAULT_WORDS, ...(map as {words?: Partial<Words>} | undefined)?.words};
}

/** Fills the `{name}` places of a phrase. */
export const fill = (phrase: string, values: Record<string, string | number>): string =>
  phrase.replace(/\{(\w+)\}/g, (place, name: string) => String(values[name] ?? place));
