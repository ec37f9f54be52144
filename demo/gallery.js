const SECTIONS = {
  'Mind maps': {editor: 'Editor', flare: 'Class hierarchy', 'live-text': 'From text', scale: 'A million nodes', collab: 'Collaboration'},
  Networks: {miserables: 'Les Misérables', forces: 'Forces', lattice: 'Lattice', ring: 'Ring', space: 'In 3D', airports: 'Airports'},
  Diagrams: {layouts: 'Every layout', process: 'HTML nodes', mesh: 'Full mesh', groups: 'Groups'},
  Styling: {shapes: 'Shapes and content', restyled: 'Three looks'},
};
const TITLES = new Map(Object.values(SECTIONS).flatMap(Object.entries));
const TOKENS = /(?<comment><!--[^]*?-->|(?<=\s)\/\/ .*|\/\*[^]*?\*\/)|(?<tag><\/?[a-z][\w-]*)|(?<string>"[^"\n]*"|(?<!\w)'[^'\n]*')|[^]/g;

const find = (selector) => document.querySelector(selector);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

for (const [section, examples] of Object.entries(SECTIONS)) {
  const entries = Object.entries(examples);
  find('#list').append(make('h2', {textContent: section}), ...entries.map(([name, title]) => make('a', {href: `#${name}`, textContent: title})));
  find('#picker').appendChild(make('optgroup', {label: section})).append(...entries.map(([name, title]) => new Option(title, name)));
}

function showSource(source) {
  const pre = find('pre');
  pre.replaceChildren();
  for (const {0: text, groups} of source.matchAll(TOKENS)) {
    const className = Object.keys(groups).find((kind) => groups[kind]);
    pre.append(className ? make('span', {className, textContent: text}) : text);
  }
  pre.normalize();
  pre.scrollTo(0, 0);
}

const chosen = () => (TITLES.has(location.hash.slice(1)) ? location.hash.slice(1) : 'flare');

async function show() {
  const name = chosen();
  const url = new URL(`examples/${name}.html`, location.href).href;
  for (const link of find('#list').querySelectorAll('a')) link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  find('#picker').value = name;
  find('#title').textContent = TITLES.get(name);
  find('#alone').href = url;
  find('#copy').textContent = 'Copy';
  // Replaced, so that Back steps through the examples once each.
  find('iframe').contentWindow.location.replace(url);
  const source = await (await fetch(url)).text();
  if (name !== chosen()) return;
  find('#description').textContent = new DOMParser().parseFromString(source, 'text/html').querySelector('meta[name=description]').content;
  showSource(source);
}

find('#picker').addEventListener('change', ({target}) => (location.hash = target.value));
find('#copy').addEventListener('click', async ({target}) => {
  target.textContent = await navigator.clipboard.writeText(find('pre').textContent).then(() => 'Copied', () => 'Select the text to copy it');
});
addEventListener('hashchange', show);
await show();
