import type {NodeData} from '../../graph/types.js';
import {refit} from '../../scene/content.js';
import type {Scene} from '../../scene/scene.js';
import type {MapView} from '../../view/view.js';
import {drawnParent} from './edit.js';

/** A tree of up to this many nodes is laid out again at each keystroke. A large mind map is patched, unless it has a crowd of edges. */
const maxFlowing = ({crowd}: MapView, {layout}: Scene): number => (layout === 'mindmap' && !crowd ? 500_000 : 4000);

/** Shows a node as it is being typed on or resized, while the data is still unchanged. */
export class Draft {
  readonly #view: MapView;
  readonly #id: string;
  #fields?: Partial<NodeData>;
  /** The scene has a size that its layout wasn't given. */
  #stale = false;

  constructor(view: MapView, id: string) {
    this.#view = view;
    this.#id = id;
  }

  get shown(): boolean {
    return this.#fields !== undefined;
  }

  /** With `flow`, the neighbours make room, where that is quick. */
  show(fields: Partial<NodeData>, flow = false): void {
    const view = this.#view;
    const {pipeline} = view;
    this.#fields = fields;
    pipeline.adjusters.add(this.#adjust);
    const {scene} = view;
    const index = scene?.indexOf(this.#id) ?? -1;
    if (!scene || index < 0) return;
    const {width, height} = scene.graph;
    const [oldWidth, oldHeight] = [width[index], height[index]];
    this.#adjust(scene);
    scene.moved();
    view.redraw();
    if (width[index] === oldWidth && height[index] === oldHeight) return;
    this.#stale = !flow || scene.appearance.look !== 'tree' || scene.count > maxFlowing(view, scene);
    if (this.#stale) return;
    const still = !pipeline.motion.moving && height[index] === oldHeight;
    // With its parent held still, a node grows away from it.
    pipeline.anchor(drawnParent(view, this.#id) ?? this.#id);
    pipeline.invalidate('continue');
    pipeline.flush();
    // A spring would make the letters sway.
    if (still && pipeline.ready) pipeline.motion.start(view.scene!, view.scene!.placement!);
  }

  clear(): void {
    const {pipeline} = this.#view;
    if (pipeline.adjusters.delete(this.#adjust)) pipeline.invalidate(this.#stale ? 'continue' : 'if-changed');
  }

  readonly #adjust = (scene: Scene): void => {
    const index = scene.indexOf(this.#id);
    const record = this.#view.graph.node(this.#id);
    if (index < 0 || !record) return;
    scene.structure.nodes[index] = {...record, ...this.#fields};
    refit(scene, index);
  };
}
