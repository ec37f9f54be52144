/** Whether a key belongs to an input method. Safari ends the composition before the Enter that confirms it, which has the code 229. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** A key press by name, such as `Mod+Shift+z`, `Alt+ArrowUp`, `Space` or `?`. `Mod` is Ctrl, or Cmd. */
export function chordOf(event: KeyboardEvent): string {
  const {key = '', code, altKey, shiftKey} = event;
  const mod = event.ctrlKey || event.metaKey;
  const printable = key.length === 1 && key !== ' ';
  // Windows reports AltGr as Ctrl+Alt.
  if (printable && (!mod || altKey)) return altKey && !mod ? `Alt+${key}` : key;
  // On a keyboard without Latin letters, a shortcut goes by the key's place.
  const name = key === ' ' ? 'Space' : printable ? (key > '\x7f' && code.startsWith('Key') ? code[3] : key).toLowerCase() : key;
  return `${mod ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${name}`;
}
