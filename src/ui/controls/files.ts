import {html, render} from 'lit';
import {FileText, FileUp, Image, PenTool, SquareDashedMousePointer} from 'lucide';
import {fromEvent, Subscription} from 'rxjs';
import {FORMATS} from '../../formats/table.js';
import {labelOf} from '../../scene/content.js';
import type {MapView} from '../../view/view.js';
import {fill, words} from '../../view/words.js';
import {div} from '../dom.js';
import {icon} from '../icons.js';
import type {Item, Page} from './menu.js';

/** The first root's label, without what a file system refuses. */
function fileName({graph: {store}, host}: MapView): string {
  const root = store.nodes[store.childrenOf(-1)[0]];
  const name = (root ? labelOf(root).slice(0, 400) : '').replace(/[\p{Cc}\s<>:"/\\|?*]+/gu, ' ');
  return [...name].slice(0, 60).join('').replace(/^[ .]+|[ .]+$/g, '') || words(host).map;
}

/** Opening files, by the picker or by a drop, and downloading the map as one. */
export class Files {
  readonly #view: MapView;
  readonly #picker = Object.assign(document.createElement('input'), {type: 'file', hidden: true});
  readonly #target = Object.assign(div('drop'), {hidden: true});
  readonly #listeners = new Subscription();
  /** Of the last download, which may still be under way. */
  #url?: string;

  constructor(view: MapView, parent: Element) {
    this.#view = view;
    // It has no `accept`, as the content decides, and a phone would grey out every extension that it doesn't know.
    this.#picker.addEventListener('change', () => {
      this.#open([...this.#picker.files!]);
      this.#picker.value = '';
    });
    parent.append(this.#picker, this.#target);
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop']) {
      this.#listeners.add(fromEvent<DragEvent>(view.root, type).subscribe((event) => this.#drag(event)));
    }
  }

  pick(): void {
    this.#picker.click();
  }

  exportPage(): Page {
    const view = this.#view;
    const text = words(view.host);
    let onlySelection = false;
    const picture = (format: string, label: string, icon: Item['icon']): Item =>
      ({label, icon, hint: `.${format}`, run: () => this.#download(format, format, onlySelection ? {area: 'selection'} : {})});
    return {
      title: text.exportMap,
      sections: () => [
        [
          picture('png', text.exportPng, Image), picture('svg', text.exportSvg, PenTool), picture('pdf', text.exportPdf, FileText),
          view.selection.nodes.size > 0 && {
            label: text.exportSelection, icon: SquareDashedMousePointer, checked: onlySelection, toggles: true, stays: true,
            run: () => (onlySelection = !onlySelection),
          },
        ],
        Object.entries(FORMATS).map(([format, {name, extension}]) =>
          ({label: format === 'text' ? text.exportText : name, hint: `.${extension}`, run: () => this.#download(format, extension, {})})),
      ],
    };
  }

  dispose(): void {
    this.#listeners.unsubscribe();
    if (this.#url) URL.revokeObjectURL(this.#url);
  }

  #open([file, ...others]: File[]): void {
    const {host, settings, status} = this.#view;
    if (!file || !settings.editable) return;
    host.load(file, {name: file.name}).then(({warnings}) => {
      if (others.length) status.warn([fill(words(host).openedOne, {name: file.name}), ...warnings], 'content');
    }, () => {
      // `load` has told the user and the page.
    });
  }

  #drag(event: DragEvent): void {
    const {dataTransfer, type} = event;
    const view = this.#view;
    const ours = view.settings.editable && dataTransfer?.types.includes('Files') && !event.defaultPrevented
      && !(event.composedPath()[0] as Element).matches?.('input[type=file]');
    const left = type === 'dragleave' && !view.root.contains(event.relatedTarget as Node | null);
    this.#target.hidden = !ours || left || type === 'drop';
    if (!ours || type === 'dragleave') return;
    event.preventDefault();
    dataTransfer!.dropEffect = 'copy';
    render(html`<div class="panel">${icon(FileUp, 20)}${words(view.host).dropToOpen}</div>`, this.#target);
    if (type === 'drop') this.#open([...dataTransfer!.files]);
  }

  #download(format: string, extension: string, options: object): void {
    const view = this.#view;
    view.status.clear('export');
    view.status.progress('export', words(view.host).exporting);
    void view.activity.track('end', view.host.export(format, options).then((blob) => {
      if (this.#url) URL.revokeObjectURL(this.#url);
      this.#url = URL.createObjectURL(blob);
      Object.assign(document.createElement('a'), {href: this.#url, download: `${fileName(view)}.${extension}`}).click();
    }).catch((error) => view.fail(error, 'export')).finally(() => view.status.done('export')));
  }
}
