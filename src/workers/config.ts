export interface Configuration {
  /** The folder that holds `paint-worker.js` and `layout-worker.js`, if they aren't beside the script. */
  assetsUrl?: string;
}

const KEY = Symbol.for('mind-map-element.configuration.v1');

/** Separately bundled copies of this module share it. */
export const configuration = (): Configuration => ((globalThis as {[KEY]?: Configuration})[KEY] ??= {});

/** Call it before the first map is in the page. */
export function configure({assetsUrl}: {assetsUrl?: string | URL}): void {
  configuration().assetsUrl = assetsUrl === undefined ? undefined : String(assetsUrl).replace(/([^/])$/, '$1/');
}

let scriptUrl: string | undefined;

/** Each entry point says where it was loaded from, as its chunks may lie elsewhere. */
export function setScriptUrl(url: string | undefined): void {
  scriptUrl = url || undefined;
}

export function assetUrl(file: string): string | undefined {
  const {assetsUrl} = configuration();
  try {
    return (assetsUrl === undefined ? new URL(file, scriptUrl) : new URL(assetsUrl + file, document.baseURI)).href;
  } catch {
    // An inline script, or one from a blob, has nothing beside it.
    return undefined;
  }
}
