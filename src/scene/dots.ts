import {faceOf} from './content.js';
import type {Scene} from './scene.js';

/**
 * A dot's label hangs under it, outside its box. Trees and diagrams are given the sizes that keep room for it, with the
 * dot in the middle. Networks aren't, as dots are how they are made dense.
 */
export function roomForDots(scene: Scene): Scene['room'] {
  const {appearance: {look, boxStyles}, graph} = scene;
  if (look === 'network' || !boxStyles.some(({shape}) => shape === 'dot')) return undefined;
  const [width, height] = [graph.width.slice(), graph.height.slice()];
  for (let index = 0; index < scene.count; index++) {
    if (scene.styleOf(index).shape !== 'dot') continue;
    const face = faceOf(scene, index);
    if (!face.width) continue;
    width[index] = Math.max(width[index], face.width);
    // The gap between nodes, and the text's own leading, make up the rest.
    height[index] += Math.max(0, 2 * face.height - 12);
  }
  return {width, height};
}
