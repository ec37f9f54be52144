// The manual's chart of the times to first paint.
import {writeFile} from 'node:fs/promises';

const NAMES = ['&lt;mind-map&gt;', 'Mind Elixir', 'Cytoscape'];
const [INK, MUTED, OURS, THEIRS] = ['#1d2330', '#5d6779', '#2f6bdc', '#a9b1c0'];
const count = (value) => Math.round(value).toLocaleString('en');

/** `groups` holds, for each number of nodes, our time and then the peers'. */
export function writeChart(groups) {
  const longest = Math.max(...groups.flatMap(({times}) => times));
  const bar = (time, k, y) => {
    const width = Math.max(2, Math.round((410 * time) / longest));
    return `<text x="226" y="${y}" text-anchor="end" fill="${MUTED}">${NAMES[k]}</text>` +
      `<rect x="236" y="${y - 13}" width="${width}" height="17" rx="2" fill="${k ? THEIRS : OURS}"/>` +
      `<text x="${242 + width}" y="${y}" fill="${INK}">${count(time)}</text>`;
  };
  const lines = [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 318" font-family="system-ui, sans-serif" font-size="13" role="img" aria-label="Time to first paint">',
    '<rect width="720" height="318" rx="10" fill="#fcfcfd"/>',
    `<text x="20" y="28" font-size="15" font-weight="600" fill="${INK}">From data to first paint, in milliseconds</text>`,
    ...groups.flatMap(({size, times}, g) => [
      `<text x="20" y="${63 + 88 * g}" font-weight="600" fill="${INK}">${count(size)} nodes</text>`,
      ...times.map((time, k) => bar(time, k, 63 + 88 * g + 24 * k)),
    ]),
    '</svg>\n',
  ];
  return writeFile(new URL('../../../docs/images/first-paint.svg', import.meta.url), lines.join('\n'));
}
