import type {Fields} from '../../graph/json.js';
import type {MapBuilder} from '../core/builder.js';
import {walk, type Work} from '../core/work.js';
import {child, children, parseXml, type XmlElement} from '../xml/parse.js';

/** The properties of each style in styles.xml, named as the JSON kind names them. */
export function* readStyles(text: string, map: MapBuilder): Work<Map<unknown, Fields>> {
  const root = yield* parseXml(text, {title: 'an XMind style sheet', root: 'xmap-styles'}, map);
  return new Map(children(child(root, 'styles'), 'style').map((style) => {
    const properties = style.children[0]?.attributes ?? {};
    return [style.attributes.id, {properties: {...properties, 'svg:fill': properties.fill, 'fo:color': properties.color}}];
  }));
}

/** Turns the content.xml of XMind 8 and earlier into the sheets of the JSON kind. */
export function* readLegacySheets(text: string, styles: ReadonlyMap<unknown, Fields>, map: MapBuilder): Work<Fields[]> {
  const root = yield* parseXml(text, {title: 'an XMind workbook', root: 'xmap-content', node: 'topic', html: 'html'}, map);
  const common = (element: XmlElement): Fields =>
    ({id: element.attributes.id, title: child(element, 'title')?.text, style: styles.get(element.attributes['style-id'])});
  const listIn = (element: XmlElement, name: string): XmlElement[] => child(element, name)?.children ?? [];

  const sheets: Fields[] = [];
  for (const sheet of children(root, 'sheet')) {
    const tops: Fields[] = [];
    yield* walk<[XmlElement, Fields[]]>(children(sheet, 'topic').map((topic) => [topic, tops]), ([topic, siblings]) => {
      const {href, branch, 'structure-class': structureClass} = topic.attributes;
      const notes = child(topic, 'notes');
      const lists = new Map<string, Fields[]>();
      const nested = children(child(topic, 'children'), 'topics').flatMap((topics) => {
        const {type = 'attached'} = topics.attributes;
        if (!lists.has(type)) lists.set(type, []);
        return children(topics, 'topic').map((other): [XmlElement, Fields[]] => [other, lists.get(type)!]);
      });
      siblings.push(Object.assign(common(topic), {
        href, branch, structureClass, children: Object.fromEntries(lists),
        position: child(topic, 'position')?.attributes, image: child(topic, 'img')?.attributes,
        notes: notes && {plain: {content: child(notes, 'plain')?.text}, realHTML: {content: child(notes, 'html')?.text}},
        labels: listIn(topic, 'labels').map((label) => label.text),
        markers: listIn(topic, 'marker-refs').map((marker) => ({markerId: marker.attributes['marker-id']})),
        boundaries: listIn(topic, 'boundaries').map((boundary) => ({...common(boundary), range: boundary.attributes.range})),
        extensions: listIn(topic, 'extensions').map((extension) => ({
          provider: extension.attributes.provider,
          content: listIn(extension, 'content').map(({name, text: content}) => ({name, content})),
        })),
      }));
      return nested;
    });
    const relationships = listIn(sheet, 'relationships').map((line) => ({
      ...common(line),
      end1Id: line.attributes.end1,
      end2Id: line.attributes.end2,
    }));
    sheets.push({...common(sheet), rootTopic: tops[0], relationships});
  }
  return sheets;
}
