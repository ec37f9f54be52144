import {css} from 'lit';

/** The docks, and what all panels and buttons in them share. */
export const dockStyles = css`
  .dock {
    --_size: 32px; --_gap: 12px;
    --_hover: color-mix(in srgb, var(--_text) 7%, transparent);
    --_active: color-mix(in srgb, var(--_accent) 13%, transparent);
    position: absolute; inset: 0; z-index: 2; padding: var(--_gap); display: grid; pointer-events: none; font-size: 13px; line-height: 1.3;
    grid-template: 'head head' auto 'side foot' minmax(0, 1fr) / auto minmax(0, 1fr);
  }
  .dock.narrow { --_gap: 8px; grid-template: 'head' auto 'foot' minmax(0, 1fr) 'side' auto / minmax(0, 1fr); }
  .dock, .dock *, .dock ::before { box-sizing: border-box; }
  .dock [hidden] { display: none !important; }
  .dock > .head { grid-area: head; display: flex; flex-wrap: wrap; gap: 8px; align-items: start; min-width: 0; }
  .dock > .foot { grid-area: foot; place-self: end; display: flex; flex-direction: column; align-items: end; gap: 8px; max-width: 100%; }
  .dock .slot { display: contents; }
  .dock .icon { display: block; flex: none; }
  .dock .mirrored:dir(rtl) .icon { scale: -1 1; }

  .dock .panel {
    pointer-events: auto; color: var(--_text); background: var(--_surface); border: 1px solid var(--_border); border-radius: 12px;
    box-shadow: 0 1px 2px #0000000d, 0 4px 14px #0000000f; user-select: none; -webkit-user-select: none;
  }
  .dock .bar { display: flex; align-items: center; gap: 2px; padding: 3px; max-width: 100%; min-width: 0; }
  .dock .bar > [role='separator'] { flex: none; width: 1px; height: 18px; margin-inline: 3px; background: var(--_border); }
  .dock.narrow .bar { gap: 0; }
  .dock.narrow .bar > [role='separator'] { margin-inline: 1px; }

  .dock button { border: 0; margin: 0; padding: 0; background: none; color: inherit; font: inherit; cursor: pointer; touch-action: manipulation; }
  .dock :focus { outline: none; }
  .dock :focus-visible { outline: 2px solid var(--_accent); outline-offset: -2px; }
  .dock [aria-disabled='true'] { opacity: 0.35; cursor: default; }
  .dock .tool {
    flex: 0 1 auto; width: var(--_size); min-width: 24px; height: var(--_size); display: flex; align-items: center; justify-content: center;
    gap: 6px; border-radius: 8px; white-space: nowrap;
  }
  .dock .tool.text { width: auto; min-width: 46px; padding-inline: 6px; font-size: 12px; font-weight: 500; font-variant-numeric: tabular-nums; }
  .dock .tool[aria-expanded='true'], .dock .tool[aria-pressed='true'] { background: var(--_active); color: var(--_accent); }
  @media (hover: hover) {
    .dock .tool:where(:hover:not([aria-disabled='true'])) { background: var(--_hover); }
  }

  .dock .crumbs { flex: 0 1 auto; }
  .dock .crumbs > .icon { color: var(--_muted); }
  .dock .crumbs .tool.text { min-width: 32px; max-width: 160px; padding-inline: 8px; font-size: inherit; font-weight: 400; color: var(--_muted); }
  .dock .crumbs .tool[aria-current] { font-weight: 600; color: inherit; }
  .dock .crumbs span { overflow: hidden; text-overflow: ellipsis; }

  .dock > .drop {
    position: absolute; inset: 8px; display: grid; place-content: center; border: 2px dashed var(--_accent); border-radius: 14px;
    background: color-mix(in srgb, var(--_background) 75%, transparent);
  }
  .dock > .drop > * { display: flex; align-items: center; gap: 10px; padding: 12px 18px; font-size: 14px; font-weight: 500; pointer-events: none; }

  @media (pointer: coarse) {
    .dock { --_size: 38px; }
    /* Below 16 px, a phone zooms the page to a text field. */
    .dock input, .dock textarea { font-size: 16px !important; }
  }
  @media (forced-colors: active) {
    .dock [aria-disabled='true'] { opacity: 1; color: GrayText; }
    .dock .tool[aria-expanded='true'], .dock .tool[aria-pressed='true'] { forced-color-adjust: none; background: Highlight; color: HighlightText; }
    .dock [role='separator'] { forced-color-adjust: none; }
  }
  @media print { .dock { display: none; } }
`;

export const menuStyles = css`
  .dock [part='menu'] {
    position: fixed; inset: auto; margin: 0; padding: 5px; width: max-content; min-width: 208px; max-width: min(320px, 100vw - 16px);
    overflow: hidden auto; overscroll-behavior: contain; scrollbar-width: thin; outline: none;
    box-shadow: 0 2px 6px #00000014, 0 12px 36px #00000026;
  }
  [part='menu'] [role='separator'] { height: 1px; margin: 5px -5px; background: var(--_border); }
  .dock .item { display: flex; align-items: center; gap: 10px; width: 100%; height: calc(var(--_size) - 3px); padding-inline: 8px; border-radius: 7px; }
  .dock .item:focus { background: var(--_hover); }
  .dock .item > .glyph { flex: none; display: grid; place-content: center; width: 16px; color: var(--_muted); }
  .dock .item > .label { flex: 1; text-align: start; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .dock .item > .hint { margin-inline-start: 14px; font-size: 12px; color: var(--_muted); }
  .dock .item[aria-checked='true'] > :is(.glyph, .hint) { color: var(--_accent); }
  .dock .item.danger, .dock .item.danger > .glyph { color: var(--_danger); }
  .dock .item.back { font-weight: 600; }
  .dock .cells { display: grid; grid-template-columns: repeat(6, 1fr); gap: 2px; }
  .dock .cells.of-4 { grid-template-columns: repeat(4, 1fr); }
  .dock .cells > .item { justify-content: center; min-width: var(--_size); height: calc(var(--_size) + 2px); padding: 0; }
  .dock .cells > .item > .glyph { width: auto; color: inherit; }
  .dock .cells > .item[aria-checked='true'] { background: var(--_active); color: var(--_accent); box-shadow: inset 0 0 0 1px var(--_accent); }

  [part='menu'] form { display: grid; gap: 8px; width: 290px; max-width: 100%; padding: 7px; }
  [part='menu'] label { display: grid; gap: 8px; font-weight: 600; }
  [part='menu'] :is(input, textarea) {
    width: 100%; min-height: var(--_size); margin: 0; padding: 6px 9px; border: 1px solid var(--_border); border-radius: 8px; resize: none;
    background: var(--_background); color: inherit; font: inherit; font-weight: 400; user-select: text; -webkit-user-select: text;
  }
  [part='menu'] input[type='color'] { height: 44px; padding: 3px 5px; cursor: pointer; }
  .dock ::placeholder { color: var(--_muted); opacity: 1; }
  [part='menu'] .problem { color: var(--_danger); }
  [part='menu'] .actions { display: flex; justify-content: end; gap: 6px; }
  .dock .actions > button { height: calc(var(--_size) - 2px); padding-inline: 12px; border: 1px solid transparent; border-radius: 8px; font-weight: 500; }
  .dock .actions > button:hover { background: var(--_hover); }
  .dock .actions > .danger { margin-inline-end: auto; padding-inline: 8px; color: var(--_danger); }
  .dock .actions > button[type='submit'] { background: var(--_accent); color: var(--_surface); outline-offset: 1px; }

  @media (pointer: coarse) { .dock .item > .keys { display: none; } }
  @media (prefers-reduced-motion: no-preference) {
    .dock [part='menu'] { transition: translate 90ms ease-out; @starting-style { translate: 0 -3px; } }
  }
  @media (forced-colors: active) {
    .dock .item:focus, .dock .cells > .item[aria-checked='true'] { outline: 2px solid Highlight; outline-offset: -2px; }
    .dock .cells > .item:focus { outline-style: dashed; }
  }
`;
