/** The wording that a plain map needs. All the rest is in `words.ts`, which loads with the features. */
export const PLAIN_WORDS = {
  // The map
  map: 'Mind map',
  dismiss: 'Dismiss',
  loading: 'Opening…',
  arranging: 'Arranging…',

  // Announcements
  saidBlank: 'Untitled',
  saidHelp: 'Arrow keys move. Question mark lists the keys.',
  saidHelpEditing: 'Enter starts editing, and Escape ends it. Question mark lists the keys.',
  saidEngaged: 'Editing. Tab adds a child. Escape releases the keyboard.',
  saidReleased: 'Tab now leaves the map.',
  saidLinkTo: 'links to {name}',
  saidLinkFrom: 'linked from {name}',
  saidLinkWith: 'linked with {name}',
  saidMore: 'and {count} more',
  saidEdge: 'link from {from} to {to}',
  saidNodes: '{count} nodes',
  saidEdges: '{count} links',
  saidSelected: 'Selected {name}',
  saidAdded: 'Added {name}',
  saidRemoved: 'Deleted {name}',
  saidRenamed: 'Named {name}',
  saidMoved: 'Moved {name} to place {place} under {parent}',
  saidChanged: 'Changed {name}',
  saidFolded: 'Folded {name}',
  saidUnfolded: 'Unfolded {name}',
  saidCopied: 'Copied: {count}',
  editLabelField: 'Label',
};

export type PlainWords = Record<keyof typeof PLAIN_WORDS, string>;

/** The `words` property of a map, given the map or anything in its shadow root. */
export function ownWords(node: Node): object | undefined {
  const map = 'words' in node ? node : (node.getRootNode() as ShadowRoot).host;
  return (map as {words?: object} | undefined)?.words;
}

export const plainWords = (node: Node): PlainWords => ({...PLAIN_WORDS, ...ownWords(node)});

/** Fills the `{name}` places of a phrase. */
export const fill = (phrase: string, values: Record<string, string | number>): string =>
  phrase.replace(/\{(\w+)\}/g, (place, name: string) => String(values[name] ?? place));
