/** Names that icon sets and mind-mapping programs have in common, each after the emoji that stands for it. */
const NAMED = '⭐ star favorite bookmark,✅ check done ok success,❌ cross close cancel error times,⚠️ warning alert,❓ question help,' +
  '❗ important exclamation,💡 idea lightbulb bulb,🚩 flag,❤️ heart,👤 user person,👥 users group team people,🏠 home house,' +
  '📅 calendar date,⏰ clock time alarm,✉️ mail email envelope,📞 phone,📁 folder,📄 file document,📖 book,🔗 link,🔒 lock,🔑 key,' +
  '🔍 search,⚙️ gear cog settings,🐛 bug,🚀 rocket,☁️ cloud,🌐 globe web,📌 pin,🏷️ tag,💰 money,🔥 fire,🔔 bell,ℹ️ info,' +
  '✏️ edit pencil pen,📷 camera,🚗 car,✈️ plane,🛒 cart,📊 chart,💬 comment chat,🗄️ database server,🎯 target goal';

const EMOJI = new Map(NAMED.split(',').flatMap((entry) => {
  const [emoji, ...names] = entry.split(' ');
  return names.map((name) => [name, emoji] as const);
}));

/** A `glyph` is written before the label and a `picture` drawn there. A `name` that no emoji stands for is shown as a tag. */
export interface Icon {
  kind: 'glyph' | 'picture' | 'name';
  value: string;
}

export function readIcon(icon: string): Icon {
  if (/^(data:image\/|blob:|https?:)|\.(svg|png|jpe?g|gif|webp|avif|ico)([?#]|$)/i.test(icon)) return {kind: 'picture', value: icon};
  if (!/[a-z]{3}|^ok$/i.test(icon)) return {kind: 'glyph', value: icon.replace(/\s+/g, ' ')};
  // As in `star`, `:star:`, `fa fa-star`, `mdi:star` and `star-red`.
  const emoji = icon.toLowerCase().split(/[^a-z]+/).map((word) => EMOJI.get(word)).find(Boolean);
  return emoji ? {kind: 'glyph', value: emoji} : {kind: 'name', value: icon};
}
