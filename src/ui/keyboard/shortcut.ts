const MAC_KEYS: Record<string, string> = {'Mod+': '⌘', 'Shift+': '⇧', 'Alt+': '⌥', Enter: '↩', Del: '⌫'};

/** A key combination as this platform writes it. `Mod` is Ctrl, or Cmd. */
export function shortcut(keys: string): string {
  if (!/Mac|iP/.test(navigator.platform)) return keys.replace('Mod', 'Ctrl');
  return keys.replace('Mod+Y', 'Mod+Shift+Z').replace('Mod+Shift+', 'Shift+Mod+').replace(/\w+\+?/g, (key) => MAC_KEYS[key] ?? key);
}
