import {html, nothing, type TemplateResult} from 'lit';
import type {Words} from '../../view/words.js';

/** A page of the menu that edits one value. */
export interface Form {
  title: string;
  kind: 'text' | 'url' | 'lines' | 'color';
  value: string;
  placeholder?: string;
  /** What is wrong with a value, if anything. */
  check?(value: string): string | undefined;
  /** An empty value removes the field. */
  save(value: string): void;
}

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Saves what the form in `root` holds, if that has changed. Where it can't, it shows why and returns false. */
export function saveForm(form: Form, root: Element, always = false): boolean {
  const field = root.querySelector<Field>('input, textarea')!;
  const value = field.value.trim();
  if (!always && value === form.value.trim()) return true;
  const problem = value ? form.check?.(value) : undefined;
  field.ariaInvalid = problem ? 'true' : null;
  Object.assign(root.querySelector('.problem')!, {textContent: problem ?? '', hidden: !problem});
  if (!problem) form.save(value);
  return !problem;
}

export function formTemplate(form: Form, words: Words, root: Element, close: () => void): TemplateResult {
  const {title, kind, value, placeholder} = form;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (saveForm(form, root, kind === 'color')) close();
  };
  const remove = (): void => {
    form.save('');
    close();
  };
  const key = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit(event);
    const stops = [...root.querySelectorAll<HTMLElement>('input, textarea, button')];
    if (event.key !== 'Tab' || event.target !== stops.at(event.shiftKey ? 0 : -1)) return;
    event.preventDefault();
    stops.at(event.shiftKey ? -1 : 0)!.focus();
  };
  return html`<form @submit=${submit} @keydown=${key}>
    <label>${title}${kind === 'lines'
      ? html`<textarea rows="6" dir="auto" placeholder=${placeholder ?? nothing} .value=${value}></textarea>`
      : html`<input type=${kind === 'color' ? 'color' : 'text'} inputmode=${kind === 'url' ? 'url' : nothing} dir="auto" autocomplete="off"
          autocapitalize="off" spellcheck="false" placeholder=${placeholder ?? nothing} .value=${value}>`}</label>
    <div class="problem" role="alert" hidden></div>
    <div class="actions">
      ${value && kind !== 'color' ? html`<button type="button" part="button" class="danger" @click=${remove}>${words.formRemove}</button>` : nothing}
      <button type="button" part="button" @click=${close}>${words.formCancel}</button>
      <button type="submit" part="button">${words.formSave}</button>
    </div>
  </form>`;
}
