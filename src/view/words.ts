/** All the wording of the map's own interface. `{name}` marks a place for a value. */
export const DEFAULT_WORDS = {
  // The map
  map: 'Mind map',
  dismiss: 'Dismiss',
  loading: 'Opening…',
  arranging: 'Arranging…',

  // Editing
  editLabelField: 'Label',
  editFirstNode: 'Add a first idea',
  editFirstHint: 'or double-click anywhere',
  editFirstHintTouch: 'or double-tap anywhere',
  editAddChild: 'Add a child',
  editAddSibling: 'Add a sibling',
  editConnect: 'Drag to another node to connect',
  editPickTarget: 'Choose the node to connect to',
  editCancel: 'Cancel',
  clipboardBlocked: 'The browser doesn’t let this page read the clipboard. Paste with the keyboard instead.',

  // Keys and announcements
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
  keysTitle: 'Keys',
  keysLook: 'Move around',
  keysWrite: 'Write',
  keysArrange: 'Arrange',
  keyMove: 'Go to a neighbour',
  keyExtend: 'Extend the selection',
  keyOrder: 'Previous or next node',
  keyEnds: 'First or last node',
  keyEdge: 'Step through a node’s links',
  keyFold: 'Fold or unfold',
  keyActivate: 'Open',
  keyZoom: 'Zoom in, out, to fit',
  keySearch: 'Search',
  keySelectAll: 'Select all',
  keyCopy: 'Copy',
  keySiblingBefore: 'Add a sibling before',
  keyParent: 'Add a parent',
  keyLabel: 'Edit the label, or just type',
  keyLineBreak: 'New line in a label',
  keyRemove: 'Delete',
  keyRelease: 'Cancel, or free the Tab key',
  keyReorder: 'Reorder, change level',
  keyConnect: 'Connect',
  keyCutPaste: 'Cut, paste',
  keyUndo: 'Undo, redo',
  keyMenu: 'Menu',

  // Controls

  // Files

  // Saving and collaboration
  storageFull: "Your latest changes aren't saved: this browser's storage is full. Free some space, or export the map.",
  storageBlocked: "Changes aren't being saved: this browser's storage is blocked. Export the map to keep them.",
  storageDamaged: "What this browser saved of the map is damaged, and has been left as it is. Export the map to keep new changes.",
  storageNewer: 'This map was saved by a newer version, and has been left as it is. Reload the page, or export the map to keep new changes.',
  guest: 'Guest {number}',

  // Node content and geography
  geoNavigation: 'Map navigation',
  geoZoomIn: 'Zoom in',
  geoZoomOut: 'Zoom out',
  geoFit: 'Show all',
  geoPosition: '{latitude}, {longitude} · zoom {level}',
  geoNorth: '{degrees}° N',
  geoSouth: '{degrees}° S',
  geoEast: '{degrees}° E',
  geoWest: '{degrees}° W',
  geoUnplaced: 'No coordinates',
  geoTilesFailed: 'The map tiles from {url} could not be loaded.',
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
