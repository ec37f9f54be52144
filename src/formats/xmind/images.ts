import type {Work} from '../core/work.js';

const TYPES = new Map(Object.entries({
  png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', svg: 'svg+xml', webp: 'webp', bmp: 'bmp', ico: 'x-icon', avif: 'avif',
}));
/** A multiple of three, so that the pieces need no padding. */
const CHUNK = 3 << 12;

/** The subtype of `image/…` for a file's name. */
export const imageType = (name: string): string | undefined => TYPES.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());

export function* toDataUrl(name: string, bytes: Uint8Array): Work<string> {
  let url = `data:image/${imageType(name)};base64,`;
  for (let at = 0; at < bytes.length; at += CHUNK) {
    url += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string);
    yield;
  }
  return url;
}

export function fromDataUrl(url: string): {extension: string; bytes: Uint8Array} | undefined {
  const match = /^data:image\/([\w+-]+)([^,]*),/.exec(url);
  const extension = [...TYPES].find(([, type]) => type === match?.[1])?.[0];
  if (!match || !extension) return undefined;
  const payload = url.slice(match[0].length);
  try {
    if (!match[2].endsWith(';base64')) return {extension, bytes: new TextEncoder().encode(decodeURIComponent(payload))};
    const binary = atob(payload);
    return {extension, bytes: new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))};
  } catch {
    return undefined;
  }
}
