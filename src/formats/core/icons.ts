import {lookup} from './fields.js';

/** FreeMind's and Freeplane's icons and XMind's markers that have an emoji. FreeMind's name, where it has one, is the first. */
const ICONS = {
  '💡': 'idea other-lightbulb', '❓': 'help symbol-question other-question', '❗': 'yes symbol-exclam other-exclam c_symbol_exclam',
  '⚠️': 'messagebox_warning symbol-attention', '✅': 'button_ok checked task-done symbol-right other-yes', '⬜': 'unchecked task-start',
  '❌': 'button_cancel symbol-wrong other-no', '🛑': 'stop-sign stop', '⛔': 'closed', 'ℹ️': 'info symbol-info', '⭐': 'bookmark',
  '🚩': 'flag', '📎': 'attach', '✉️': 'Mail korn other-email', '📞': 'kaddressbook other-phone', '📅': 'calendar other-calendar',
  '⏰': 'clock bell other-clock', '⏳': 'hourglass', '🔑': 'password', '🔒': 'encrypted', '✏️': 'pencil edit c_symbol_pen', '🔍': 'xmag',
  '🏠': 'gohome', '💣': 'clanbomber other-bomb', '🎵': 'knotify c_symbol_music', '📋': 'list', '📁': 'folder', '🚀': 'launch',
  '⬅️': 'back arrow-left', '➡️': 'forward arrow-right', '⬆️': 'up arrow-up', '⬇️': 'down arrow-down', '🪄': 'wizard', '🐧': 'penguin',
  '🙂': 'ksmiletris smiley-smile', '😐': 'smiley-neutral smiley-boring', '😮': 'smiley-oh smiley-surprise', '😠': 'smiley-angry',
  '😢': 'smily_bad smiley-cry', '😄': 'smiley-laugh', '👤': 'male1 male2 female1 female2', '👥': 'group family', '🟢': 'go', '🟡': 'prepare',
  '👍': 'c_symbol_like', '👎': 'c_symbol_dislike', '❤️': 'c_symbol_heart', '➕': 'addition symbol-plus', '➖': 'subtraction symbol-minus',
};
const XMIND_ONLY = /^c_symbol|laugh/;
const EMOJI = lookup<string>(ICONS);
const FAMILIES = lookup({'🚩': 'flag', '⭐': 'star', '👤': 'people', '🏷️': 'tag'});

export function emojiFor(name: string): string | undefined {
  const digit = /^(?:full|priority)-(\d)$/.exec(name)?.[1];
  if (digit) return `${digit}\ufe0f\u20e3`;
  const codes = /^emoji-((?:1?[\dA-F]{4}-?)+)$/i.exec(name)?.[1].match(/1?[\dA-F]{4}(?=-|$)/gi);
  if (codes) return codes.map((code) => String.fromCodePoint(parseInt(code, 16))).join('');
  return EMOJI.get(name) ?? FAMILIES.get(name.split('-')[0]);
}

/** The name that FreeMind, or else Freeplane, has for an emoji. */
function iconName(emoji: string): string {
  if (/^\d/.test(emoji)) return `full-${emoji[0]}`;
  const names = Object.hasOwn(ICONS, emoji) ? ICONS[emoji as keyof typeof ICONS].split(' ') : [];
  return names.find((name) => !XMIND_ONLY.test(name)) ?? `emoji-${emoji.codePointAt(0)!.toString(16).toUpperCase()}`;
}

/** The names for an icon that is a row of emoji, as a node with several icons is read. None for any other icon. */
export function iconNames(icon = ''): string[] {
  const emoji = icon.match(/\d\ufe0f\u20e3|\p{Extended_Pictographic}\ufe0f?/gu) ?? [];
  return emoji.join('') === icon ? emoji.map(iconName) : [];
}
