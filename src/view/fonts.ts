import {fromEvent, merge} from 'rxjs';
import type {FontSource} from '../workers/messages.js';
import {handFonts} from '../workers/paint-client.js';
import type {MapView} from './view.js';

const DESCRIPTORS = {
  weight: 'font-weight', style: 'font-style', stretch: 'font-stretch', unicodeRange: 'unicode-range',
  featureSettings: 'font-feature-settings', variationSettings: 'font-variation-settings', sizeAdjust: 'size-adjust',
};

/** The keys of the sources that the paint worker was given. */
const handed = new Set<string>();

const nameOf = (family: string): string => family.trim().replace(/^["']|["']$/g, '').toLowerCase();

/** What tells one face of a family from another, as the browser writes it. */
const identityOf = ({family, weight, style, stretch, unicodeRange}: FontFace): string =>
  [nameOf(family), weight, style, stretch, unicodeRange].join();

function sourceOf({style, parentStyleSheet}: CSSFontFaceRule): FontSource {
  const base = parentStyleSheet?.href ?? document.baseURI;
  const family = nameOf(style.getPropertyValue('font-family'));
  const src = style.getPropertyValue('src').replace(/url\("((?:[^"\\]|\\.)*)"\)/g, (whole, url: string) =>
    (url.startsWith('data:') || !URL.canParse(url, base) ? whole : `url("${new URL(url, base)}")`));
  const values = Object.entries(DESCRIPTORS).map(([key, name]) => [key, style.getPropertyValue(name)]);
  const descriptors = Object.fromEntries(values.filter(([, value]) => value));
  return {key: JSON.stringify([family, descriptors, src]), family, src, descriptors};
}

/** The rules inside a sheet or a rule, where they are in force. Those of a sheet from another origin are closed to the page. */
function rulesOf(item: CSSStyleSheet | CSSRule): (CSSStyleSheet | CSSRule)[] {
  if (item instanceof CSSStyleRule || (item instanceof CSSStyleSheet && item.disabled)) return [];
  if (item instanceof CSSSupportsRule && !CSS.supports(item.conditionText)) return [];
  if ('media' in item && !matchMedia(item.media.mediaText).matches) return [];
  if (item instanceof CSSImportRule) return item.styleSheet ? [item.styleSheet] : [];
  try {
    return 'cssRules' in item ? [...item.cssRules] : [];
  } catch {
    return [];
  }
}

/** The page's `@font-face` rules, in their order. */
function declaredSources(): FontSource[] {
  const sources: FontSource[] = [];
  const stack: (CSSStyleSheet | CSSRule)[] = [...document.styleSheets, ...document.adoptedStyleSheets].reverse();
  for (let item = stack.pop(); item; item = stack.pop()) {
    if (item instanceof CSSFontFaceRule) sources.push(sourceOf(item));
    else for (const rule of rulesOf(item).reverse()) stack.push(rule);
  }
  return sources;
}

/** The sources of these faces. Undefined when one can't be had, as of a face that a script made. */
function sourcesFor(faces: readonly FontFace[], declared: readonly FontSource[]): FontSource[] | undefined {
  const byIdentity = new Map(declared.map((source) => [identityOf(new FontFace(source.family, source.src, source.descriptors)), source]));
  const sources = faces.map((face) => byIdentity.get(identityOf(face)));
  return sources.every((source) => source !== undefined) ? sources : undefined;
}

const familiesIn = (list: string): string[] => (list.match(/"[^"]*"|[^,\s][^,]*/g) ?? []).map(nameOf);

/** The `@font-face` rules of the faces that have loaded, for a list of families and in its order. */
export function loadedSources(list: string): FontSource[] {
  const loaded = new Set([...document.fonts].filter((face) => face.status === 'loaded').map(identityOf));
  const declared = loaded.size ? declaredSources() : [];
  return familiesIn(list).flatMap((name) =>
    declared.filter(({family, src, descriptors}) => family === name && loaded.has(identityOf(new FontFace(family, src, descriptors)))));
}

/** Gives the worker these sources, and takes back those that the page no longer declares. */
function hand(sources: readonly FontSource[], declared: readonly FontSource[]): Promise<void> {
  const keys = new Set(declared.map(({key}) => key));
  const withdrawn = [...handed].filter((key) => !keys.has(key));
  for (const key of withdrawn) handed.delete(key);
  for (const {key} of sources) handed.add(key);
  return handFonts(sources, withdrawn);
}

/** Lets the paint worker, which knows nothing of the page's web fonts, use those that the map does. Else the page paints. */
export function install(view: MapView): () => void {
  const {screen, styles, pipeline} = view;
  let inUse: FontFace[] = [];
  const update = (): void => {
    const families = new Set(styles.families.flatMap(familiesIn));
    const faces = [...document.fonts].filter((face) => face.status === 'loaded' && families.has(nameOf(face.family)));
    if (faces.length === inUse.length && faces.every((face, index) => face === inUse[index])) return;
    inUse = faces;
    const declared = declaredSources();
    const sources = sourcesFor(faces, declared.filter(({family}) => families.has(family)));
    screen.preferMain = !sources;
    screen.fonts = sources ?? [];
    view.redraw();
    void view.activity.track('rest', hand(screen.fonts, declared).then(() => view.redraw()));
  };
  // A state such as `selected` may bring in a family of its own, which only a frame shows.
  let seen: unknown[] = [];
  const subscription = merge(pipeline.changes, view.presented, fromEvent(document.fonts, 'loadingdone')).subscribe((event) => {
    const now = [view.scene, styles.size];
    if (event instanceof Event || (view.scene && styles.size && now.some((value, index) => value !== seen[index]))) update();
    seen = now;
  });
  update();
  return () => {
    subscription.unsubscribe();
    Object.assign(screen, {preferMain: false, fonts: []});
    if (inUse.length) void hand([], declaredSources()).then(() => view.redraw());
  };
}
