import {css} from 'lit';

export const outlineStyles = css`
  .dock > .side { grid-area: side; display: flex; min-height: 0; margin-top: 8px; }
  .dock.narrow > .side { height: 40cqh; }
  .dock:has(> .side:not([hidden])) { container-type: size; }
  [part='outline'] { display: flex; width: 264px; overflow: clip; }
  .narrow [part='outline'] { width: 100%; }
  [part='outline'] > .scroller { flex: 1; min-width: 0; padding: 5px; overflow: hidden auto; overscroll-behavior: contain; scrollbar-width: thin; }
  [part='outline'] .sheet { position: relative; min-height: 100%; }
  .dock [part='outline'] [role='tree'] { outline: none; }
  [part='outline'] .row {
    position: absolute; inset-inline: 0; display: flex; align-items: center; height: var(--_row); border-radius: 7px; cursor: default;
    padding-inline: var(--_indent) 2px; -webkit-touch-callout: none;
  }
  [part='outline'] .row[aria-level='1'] { font-weight: 600; }
  @media (hover: hover) { [part='outline'] .row:hover { background: var(--_hover); } }
  .dock [part='outline'] .row[aria-selected='true'] { background: var(--_active); }
  [part='outline'] :focus-visible > .row.active { outline: 2px solid var(--_accent); outline-offset: -2px; }
  [part='outline'] :is(.fold, .more) { flex: none; display: grid; place-content: center; width: 22px; height: 100%; color: var(--_muted); }
  [part='outline'] .more { width: var(--_row); cursor: pointer; }
  [part='outline'] [aria-expanded] > .fold { cursor: pointer; }
  [part='outline'] [aria-expanded='false'] > .fold { rotate: -90deg; }
  [part='outline'] [aria-expanded='false'] > .fold:dir(rtl) { rotate: 90deg; }
  [part='outline'] .dot { flex: none; width: 7px; height: 7px; margin-inline-end: 7px; border-radius: 50%; background: var(--_color); }
  [part='outline'] .label { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; border-radius: 3px; }
  [part='outline'] .label.blank, [part='outline'] .count { color: var(--_muted); }
  [part='outline'] .label.match { background: color-mix(in srgb, var(--_match) 28%, transparent); }
  [part='outline'] .count { flex: 1 0 auto; padding-inline: 7px; font-size: 11px; font-weight: 400; font-variant-numeric: tabular-nums; }
  .dock [part='outline'] textarea {
    position: absolute; z-index: 1; inset-inline: calc(var(--_indent) + 30px) 0; width: auto; margin: 0; padding: calc((var(--_row) - 18px) / 2) 6px;
    border: 0; border-radius: 7px; outline: 2px solid var(--_accent); outline-offset: -2px; background: var(--_surface); color: inherit;
    font: inherit; line-height: 18px; resize: none; overflow: hidden; user-select: text; -webkit-user-select: text;
  }
  [part='outline'] .landing {
    position: absolute; inset-inline: calc(var(--_indent) + 18px) 0; height: 0; margin-top: -1px; border: 1px solid var(--_accent);
    border-radius: 7px; pointer-events: none;
  }
  [part='outline'] .landing.onto { inset-inline-start: 0; height: var(--_row); margin-top: 0; border-width: 2px; }
  @media (forced-colors: active) {
    .dock [part='outline'] .row[aria-selected='true'] { forced-color-adjust: none; background: Highlight; color: HighlightText; --_muted: HighlightText; }
    [part='outline'] :focus-visible > .row.active { outline-color: CanvasText; }
    [part='outline'] .label.match { forced-color-adjust: none; background: Mark; color: MarkText; }
  }
`;
