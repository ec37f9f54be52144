import {css, html, render} from 'lit';
import {X} from 'lucide';
import type {MapView} from '../../view/view.js';
import {words, type Words} from '../../view/words.js';
import {icon} from '../icons.js';
import {shortcut} from './shortcut.js';

const styles = css`
  .key-list {
    position: absolute; inset: 12px; z-index: 5; margin: auto; width: fit-content; height: fit-content; max-width: calc(100% - 24px);
    max-height: calc(100% - 24px); box-sizing: border-box; overflow: auto; overscroll-behavior: contain; padding: 14px 20px 18px; font-size: 13px;
    background: var(--_surface); border: 1px solid var(--_border); border-radius: 14px; box-shadow: 0 12px 40px #0003; outline: none;
  }
  .key-list .head { display: flex; align-items: center; justify-content: space-between; font-size: 16px; font-weight: 600; }
  .key-list button {
    display: grid; place-items: center; width: 32px; height: 32px; margin-inline-end: -8px; padding: 0; border: 0; border-radius: 8px;
    background: none; color: var(--_muted); cursor: pointer;
  }
  .key-list button:hover { background: color-mix(in srgb, var(--_text) 8%, transparent); }
  .key-list button:focus-visible { outline: 2px solid var(--_accent); }
  .key-list .groups { display: flex; flex-wrap: wrap; gap: 0 32px; }
  .key-list .groups > * { flex: 1 1 auto; }
  .key-list .title { margin: 10px 0 4px; color: var(--_muted); font-size: 11px; font-weight: 600; letter-spacing: 0.05em; text-transform: uppercase; }
  .key-list dl { margin: 0; }
  .key-list dl > div { display: flex; align-items: center; justify-content: space-between; gap: 16px; padding: 3px 0; }
  .key-list dd { display: flex; gap: 4px; margin: 0; }
  .key-list kbd {
    min-width: 10px; padding: 1px 6px; border: 1px solid var(--_border); border-bottom-width: 2px; border-radius: 5px; font: inherit; font-size: 12px;
    text-align: center; white-space: nowrap; background: var(--_background);
  }
`;

type Row = [what: keyof Words, ...chords: string[]];

function groupsOf({settings: {editable, controls}}: MapView): [keyof Words, Row[]][] {
  const look: Row[] = [
    ['keyMove', '←', '↑', '↓', '→'], ['keyExtend', 'Shift+←↑↓→'], ['keyOrder', 'PgUp', 'PgDn'], ['keyEnds', 'Home', 'End'], ['keyEdge', 'Mod+E'],
    ['keyFold', 'Space'], ['keyZoom', '+', '−', '0'], ['keySelectAll', 'Mod+A'],
  ];
  if (editable || controls.has('search')) look.push(['keySearch', 'Mod+F']);
  if (!editable) return [['keysLook', [...look, ['keyActivate', 'Enter'], ['keyCopy', 'Mod+C']]]];
  return [
    ['keysWrite', [
      ['editAddChild', 'Tab'], ['editAddSibling', 'Enter'], ['keySiblingBefore', 'Shift+Enter'], ['keyParent', 'Mod+Enter'], ['keyLabel', 'F2'],
      ['keyLineBreak', 'Shift+Enter'], ['keyRemove', 'Delete'], ['keyRelease', 'Esc'],
    ]],
    ['keysArrange', [
      ['keyReorder', 'Alt+←↑↓→'], ['keyConnect', 'Mod+L'], ['keyCopy', 'Mod+C'], ['keyCutPaste', 'Mod+X', 'Mod+V'], ['keyUndo', 'Mod+Z', 'Mod+Y'],
      ['keyMenu', 'Shift+F10'],
    ]],
    ['keysLook', look],
  ];
}

/** Shows the list of keys until Escape, `?` or a click elsewhere. Returns what closes it. */
export function showKeys(view: MapView): () => void {
  const said = words(view.host);
  const panel = Object.assign(document.createElement('div'), {
    className: 'key-list', part: 'keys', role: 'dialog', ariaLabel: said.keysTitle, tabIndex: 0,
  });
  const close = (): void => {
    panel.removeEventListener('focusout', onLeave);
    if (panel.contains(view.root.activeElement)) view.focus();
    panel.remove();
  };
  const onLeave = (event: FocusEvent): void => {
    if (panel.contains(event.relatedTarget as Node)) return;
    panel.removeEventListener('focusout', onLeave);
    panel.remove();
  };
  panel.addEventListener('focusout', onLeave);
  panel.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' && event.key !== '?') return;
    event.preventDefault();
    event.stopPropagation();
    close();
  });
  render(html`
    <div class="head">${said.keysTitle}<button type="button" aria-label=${said.dismiss} @click=${close}>${icon(X)}</button></div>
    <div class="groups">${groupsOf(view).map(([title, rows]) => html`<div><div class="title">${said[title]}</div><dl>${rows.map(([what, ...chords]) =>
      html`<div><dt>${said[what]}</dt><dd>${chords.map((chord) => html`<kbd>${shortcut(chord)}</kbd>`)}</dd></div>`)}</dl></div>`)}</div>`, panel);
  view.adopt(styles);
  view.overlay.append(panel);
  panel.focus({preventScroll: true});
  return close;
}
