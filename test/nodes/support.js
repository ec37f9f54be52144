import {aTimeout, expect} from '@open-wc/testing';
import {executeServerCommand} from '@web/test-runner-commands';

export const RED = [255, 0, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];

/** A white map at zoom 1, under a style sheet. */
export const styled = (css, attributes = '', inner = '') =>
  `<div><style>mind-map {--mm-background: white} ${css}</style><mind-map fit="none" theme="light" ${attributes}>${inner}</mind-map></div>`;

export const picture = (width, height, color = 'red') => `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${color}"/></svg>`)}`;

export async function eventually(condition) {
  let met = await condition();
  for (const end = Date.now() + 10_000; !met && Date.now() < end; met = await condition()) await aTimeout(20);
  expect(Boolean(met), String(condition)).to.equal(true);
}

/** The count and the bounds of the pixels within a client rectangle that are close to a colour. */
export async function inkIn({left, top, right, bottom}, color, tolerance = 60) {
  const [x0, y0] = [Math.ceil(left), Math.ceil(top)];
  const [width, height] = [Math.ceil(right) - x0, Math.ceil(bottom) - y0];
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${await executeServerCommand('screenshot')}`)).blob());
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(image, -x0, -y0);
  const {data} = context.getImageData(0, 0, width, height);
  const ink = {count: 0, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity};
  for (let k = 0; k < width * height; k++) {
    if (color.some((value, channel) => Math.abs(value - data[4 * k + channel]) > tolerance)) continue;
    const [x, y] = [x0 + (k % width), y0 + Math.floor(k / width)];
    Object.assign(ink, {count: ink.count + 1, left: Math.min(ink.left, x), top: Math.min(ink.top, y), right: Math.max(ink.right, x + 1), bottom: y + 1});
  }
  return ink;
}

export const middle = ({x, y, width, height}) => [x + width / 2, y + height / 2];

/** A TrueType font whose every printable ASCII character is a solid square of one em. */
export function blockFont() {
  const advance = 1000;
  const text = (string) => [...string].map((character) => character.charCodeAt(0));
  const zeros = (count) => new Array(count).fill(0);
  const square = [1, 0, -200, 1000, 800, 3, 0, 0x0101, 0x0101, 0, 0, 1000, 0, -200, 1000, 0, -1000];
  // Each table as 16-bit words, in the order of their tags.
  const tables = {
    'OS/2': [1, advance, 400, 5, ...zeros(27), 0x40, 32, 126, 800, -200, 0, 800, 200, 0, 1, 0, 0],
    cmap: [0, 1, 3, 1, 0, 12, 4, 222, 0, 4, 4, 1, 0, 126, 0xffff, 0, 32, 0xffff, 0, 1, 4, 0, ...zeros(95).fill(1)],
    glyf: square,
    head: [1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1000, ...zeros(8), 0, -200, 1000, 800, 0, 8, 2, 0, 0],
    hhea: [1, 0, 800, -200, 0, advance, 0, 0, 1000, 1, ...zeros(7), 2],
    hmtx: [advance, 0, advance, 0],
    loca: [0, 0, square.length],
    maxp: [1, 0, 2, 4, 1, 0, 0, 1, ...zeros(8)],
    name: [0, 1, 18, 3, 1, 0x409, 1, 10, 0, ...text('Block')],
    post: [3, ...zeros(15)],
  };
  const words = [1, 0, 10, 128, 3, 32];
  const body = [];
  for (const [tag, table] of Object.entries(tables)) {
    const [a, b, c, d] = text(tag);
    words.push((a << 8) | b, (c << 8) | d, 0, 0, 0, 172 + 2 * body.length, 0, 2 * table.length);
    body.push(...table, ...zeros(table.length % 2));
  }
  return Uint8Array.from([...words, ...body].flatMap((word) => [word >> 8, word]));
}
