import {css} from 'lit';

export const editorStyles = css`
  /* Under 16px, a phone would zoom the page when the field gets the focus. */
  .label-field {
    position: absolute; left: 0; top: 0; width: 1px; height: 1px; box-sizing: border-box; margin: 0; padding: 0; border: 0 solid transparent;
    transform-origin: 0 0; overflow: hidden; resize: none; outline: none; opacity: 0; font-size: 16px; overflow-wrap: anywhere; tab-size: 1;
    color: var(--_ink); background: var(--_fill) padding-box; forced-color-adjust: none;
  }
  .label-field[part] { opacity: 1; pointer-events: auto; }
  .label-field[part].edge { outline: 2px solid var(--_accent); }
  .label-field::selection { background: color-mix(in srgb, var(--_ink) 28%, transparent); }

  .stage { isolation: isolate; }
  .handles { position: absolute; left: 0; top: 0; z-index: 2; direction: ltr; }
  .handles > * { position: absolute; box-sizing: border-box; transform: translate(-50%, -50%); touch-action: none; }
  .editing-drag .handles { visibility: hidden; }
  .handles .bar {
    display: flex; padding: 1px 2px; background: var(--_surface); border: 1px solid var(--_border); border-radius: 22px;
    box-shadow: 0 2px 8px #0000001f;
  }
  .handles button {
    display: grid; place-items: center; width: 26px; height: 26px; padding: 0; border: 0; border-radius: 50%; background: none;
    color: var(--_muted); cursor: pointer;
  }
  .handles [data-mm-handle='connect'] { cursor: crosshair; }
  .handles.touch button { width: 40px; height: 40px; color: var(--_text); }
  .handles.touch svg { width: 20px; height: 20px; }
  @media (hover: hover) {
    .handles button:hover { background: color-mix(in srgb, var(--_accent) 14%, transparent); color: var(--_accent); }
  }
  .handles .corner, .handles .end { width: 7px; height: 7px; background: var(--_surface); border: 1.5px solid var(--_accent); border-radius: 50%; }
  .handles .end { width: 12px; height: 12px; border-width: 2px; cursor: crosshair; }
  .handles.touch .corner { width: 10px; height: 10px; }
  .handles .corner::before, .handles .end::before { content: ''; position: absolute; inset: -5px; }
  .handles.touch .corner::before { inset: -8px; }
  .handles.touch .end::before { inset: -14px; }
  .handles :is([data-mm-handle='nw'], [data-mm-handle='se']) { cursor: nwse-resize; }
  .handles :is([data-mm-handle='ne'], [data-mm-handle='sw']) { cursor: nesw-resize; }

  .overlay > .prompts { display: contents; pointer-events: none; }
  .prompts button { border: 0; font: inherit; cursor: pointer; pointer-events: auto; }
  .prompts button:focus-visible { outline: 2px solid var(--_accent); outline-offset: 2px; }
  .invitation { position: absolute; inset: 0; display: grid; place-content: center; justify-items: center; gap: 12px; color: var(--_muted); user-select: none; }
  .invitation button {
    display: flex; align-items: center; gap: 8px; padding: 13px 22px 13px 18px; border-radius: 14px; font-size: 16px; font-weight: 600;
    background: var(--_root); color: var(--_background); box-shadow: 0 4px 16px #0002;
  }
  .picking {
    position: absolute; inset: auto 12px 64px; margin-inline: auto; width: fit-content; display: flex; align-items: center; gap: 6px;
    padding: 4px 6px 4px 14px; font-size: 13px; background: var(--_surface); border: 1px solid var(--_border); border-radius: 10px; box-shadow: 0 4px 18px #0002;
  }
  .picking button { padding: 7px 8px; border-radius: 6px; background: none; color: var(--_accent); font-weight: 600; }

  @media (forced-colors: active) { .invitation button { border: 1px solid; } }
  @media print { .handles, .prompts { display: none; } }
`;
