import {merge, Subscription} from 'rxjs';
import {equalJson} from '../graph/json.js';
import {labelShare} from '../scene/edge-labels.js';
import {endsOf, linkEnds} from '../scene/edges/ends.js';
import type {Rewiring, Route, Wiring} from '../scene/edges/wiring.js';
import {flatten} from '../scene/geometry.js';
import {linkPath} from '../scene/links.js';
import {route} from '../scene/routing/router.js';
import type {Scene} from '../scene/scene.js';
import {isLive} from './layout/choice.js';
import type {MapView} from './view.js';
import {nextTurn, pull} from '../workers/slices.js';

/** In milliseconds: how long lines take to bend into their new shapes, and the slices of the work. */
const BENDING = 280;
const SLICE = {first: 12, later: 10};

/** What was known of one scene's links, under their numbers in the next. */
function renumbered<T>(known: ReadonlyMap<number, T>, before: Scene, after: Scene): Map<number, T> {
  const kept = new Map<number, T>();
  for (const [link, value] of known) {
    const edge = before.structure.edges[link];
    const next = edge ? after.edgeIndexOf(edge.id) : after.indexOf(before.idOf(link - before.graph.edgeCount));
    if (next < 0) continue;
    const number = edge ? next : after.graph.edgeCount + next;
    const shape = (scene: Scene, at: number): unknown[] => {
      const {curve, fromAnchor, toAnchor} = scene.structure.edges[at] ?? {};
      return [curve, fromAnchor, toAnchor, ...endsOf(scene, at).map((end) => scene.structure.nodes[end]?.id)];
    };
    const was = shape(before, link);
    if (shape(after, number).every((part, k) => part === was[k])) kept.set(number, value);
  }
  return kept;
}

const carried = <T extends Wiring>(wiring: T | undefined, before: Scene, after: Scene): T | undefined =>
  wiring && {...wiring, routes: renumbered(wiring.routes, before, after), labels: renumbered(wiring.labels, before, after)};

/** The lines and labels, as they are shown now, that a new wiring changes. Undefined if there are none. */
function departure(scene: Scene, wiring: Wiring | undefined): Rewiring | undefined {
  const changed = <Key extends keyof Wiring>(key: Key): number[] =>
    [...new Set([wiring, scene.wiring, scene.rewiring].flatMap((one) => [...(one?.[key].keys() ?? [])]))].filter((link) =>
      scene.rewiring?.[key].has(link) || !equalJson(wiring?.[key].get(link), scene.wiring?.[key].get(link)));
  const routes = new Map<number, Route>();
  const labels = new Map<number, number>();
  for (const link of changed('routes')) {
    const [from, to] = linkEnds(scene, link);
    // An orthogonal line has no shapes in between.
    if (scene.structure.edges[link]?.curve !== 'orthogonal') routes.set(link, {path: linkPath(scene, link), from, to});
  }
  for (const edge of changed('labels')) {
    const share = labelShare(scene, edge, flatten(linkPath(scene, edge)));
    if (share !== undefined) labels.set(edge, share);
  }
  return routes.size || labels.size ? {routes, labels, progress: 0} : undefined;
}

/** Keeps lines out of nodes: whenever a layout has ended, and under a drag wherever nodes hold still. */
export function install(view: MapView): () => void {
  const {pipeline} = view;
  /** What the last run was for. */
  let subject: unknown[] = [];
  let running: object | undefined;
  let bentAt = 0;

  function show(scene: Scene, wiring: Wiring | undefined): void {
    if (!wiring && !scene.wiring) return;
    scene.rewiring = view.spring && view.counts.frames ? departure(scene, wiring) : undefined;
    scene.wiring = wiring;
    scene.moved();
    bentAt = performance.now();
    if (!view.dragging) view.camera.follow(true);
    view.redraw();
  }

  async function run(scene: Scene, pose: Scene): Promise<void> {
    const token = (running = {});
    const steps = route(pose);
    let result = pull(steps, SLICE.first);
    while (!result.done) {
      await new Promise<void>(nextTurn);
      if (running !== token) return;
      result = pull(steps, SLICE.later);
    }
    running = undefined;
    if (scene === view.scene) show(scene, result.value);
  }

  function update(): void {
    const {scene} = view;
    const dragged = pipeline.motion.held.size > 0;
    if (!scene?.placement || !pipeline.placed || scene.projection || (dragged && isLive(scene.layout))) {
      running = undefined;
      subject = [];
      return;
    }
    const now = [scene, scene.placement, dragged && scene.x];
    if ((dragged && running) || now.every((part, k) => part === subject[k])) return;
    subject = now;
    view.activity.track('rest', run(scene, scene.posed(dragged ? scene : scene.placement))).catch((error) => view.fail(error));
  }

  function bend(): void {
    const {scene} = view;
    if (!scene?.rewiring) return;
    const left = view.spring ? 1 - (performance.now() - bentAt) / BENDING : 0;
    scene.rewiring = left > 0 ? {...scene.rewiring, progress: 1 - left ** 3} : undefined;
    scene.moved();
    view.redraw();
  }

  const carry = (scene: Scene): void => {
    const before = view.scene;
    if (before) Object.assign(scene, {wiring: carried(before.wiring, before, scene), rewiring: carried(before.rewiring, before, scene)});
  };
  pipeline.adjusters.add(carry);
  const subscription = new Subscription(() => pipeline.adjusters.delete(carry));
  subscription.add(view.presented.subscribe(bend));
  subscription.add(merge(pipeline.changes, view.presented).subscribe(update));
  update();
  return () => {
    subscription.unsubscribe();
    running = undefined;
    if (!view.scene) return;
    view.scene.wiring = view.scene.rewiring = undefined;
    view.scene.moved();
  };
}
