// Each library behind one interface. `prepare` is not timed; `open` and `add` are, until they are on screen.
const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const box = () => document.body.appendChild(Object.assign(document.createElement('div'), {className: 'full'}));

/** Resolves once a frame that was begun after `work` has been drawn. */
async function shown(work) {
  await work;
  await nextFrame();
}

async function ours() {
  await import('/dist/mind-map.js');
  const map = document.body.appendChild(Object.assign(document.createElement('mind-map'), {className: 'full', fit: 'none', animation: 'none'}));
  await map.whenPainted();
  const after = (work) => (work(), map.whenPainted());
  return {
    map,
    prepare: (data) => data,
    open: (data) => shown(after(() => (map.data = data))),
    add: (parent) => shown(after(() => map.addNode({parent, label: 'New topic'}))),
    rename: (id) => shown(after(() => map.updateNode(id, {label: `Renamed at ${performance.now()}`}))),
    fold: (id) => shown(after(() => map.toggle(id))),
    undo: () => shown(after(() => map.undo())),
  };
}

async function markup() {
  const subject = await ours();
  return {
    ...subject,
    prepare({nodes}) {
      const children = Map.groupBy(nodes, ({parent}) => parent);
      const html = ({id, label}) => `<mm-node id="${id}" label="${label}">${(children.get(id) ?? []).map(html).join('')}</mm-node>`;
      return html(nodes[0]);
    },
    open: (html) => shown(((subject.map.innerHTML = html), subject.map.whenPainted())),
  };
}

async function elixir() {
  const folder = '/test/bench/node_modules/mind-elixir/dist';
  const {default: MindElixir} = await import(`${folder}/MindElixir.js`);
  document.head.append(Object.assign(document.createElement('style'), {textContent: await (await fetch(`${folder}/MindElixir.css`)).text()}));
  const mind = new MindElixir({el: box(), direction: MindElixir.SIDE, toolBar: false, contextMenu: false});
  let added = 0;
  return {
    prepare({nodes}) {
      const topics = new Map(nodes.map(({id, label}) => [id, {id, topic: label}]));
      for (const {id, parent} of nodes) if (parent) (topics.get(parent).children ??= []).push(topics.get(id));
      return {nodeData: topics.get('n0')};
    },
    open: (data) => shown(mind.init(data)),
    add: (parent) => shown(mind.addChild(mind.findEle(parent), {id: `new${added++}`, topic: 'New topic'})),
  };
}

/** It has no mind-map layout, so it is given our positions, worked out before the clock starts. */
async function cytoscape() {
  const [{default: create}, {layout}] = await Promise.all([import('/test/bench/node_modules/cytoscape/dist/cytoscape.esm.min.mjs'), import('/dist/layout.js')]);
  const container = box();
  const style = [{selector: 'node', style: {label: 'data(label)', shape: 'round-rectangle', width: 'data(width)', height: 28, 'text-valign': 'center'}}];
  let cy;
  return {
    prepare(data) {
      const placed = layout(data, {type: 'mindmap'}).nodes;
      return data.nodes.flatMap(({id, label, parent}, i) => [
        {data: {id, label, width: placed[i].width}, position: {x: placed[i].x, y: placed[i].y}},
        ...(parent ? [{data: {source: parent, target: id}}] : []),
      ]);
    },
    open(elements) {
      cy = create({container, elements, style, layout: {name: 'preset', fit: false}, zoom: 1, pan: {x: 640, y: 400}});
      return shown(new Promise((resolve) => cy.one('render', resolve)));
    },
    add(parent) {
      const id = `new${cy.nodes().length}`;
      cy.add([{data: {id, label: 'New topic', width: 90}, position: {x: 0, y: 60}}, {data: {source: parent, target: id}}]);
      return shown(new Promise((resolve) => cy.one('render', resolve)));
    },
  };
}

export const subjects = {ours, markup, elixir, cytoscape};
