import {resized} from '../../layout/shared/columns.js';
import type {Scene} from '../../scene/scene.js';

/** Each node's depth and place among its siblings, and by parent + 1, the number of children. Each scene's replace the last's. */
export class Ranks {
  depth = new Int32Array(0);
  place = new Int32Array(0);
  children = new Int32Array(0);
  #scene?: Scene;

  of(scene: Scene): this {
    if (scene === this.#scene) return this;
    const {count, graph: {parent}} = (this.#scene = scene);
    const depth = (this.depth = resized(this.depth, count));
    const place = (this.place = resized(this.place, count));
    const children = (this.children = resized(this.children, count + 1).fill(0));
    for (let i = 0; i < count; i++) {
      depth[i] = parent[i] < 0 ? 0 : depth[parent[i]] + 1;
      place[i] = ++children[parent[i] + 1];
    }
    return this;
  }
}
