import {fromEvent, merge} from 'rxjs';
import {geo} from '../../layout/geo/geo.js';
import {Atlas} from '../../paint/geo/draw.js';
import {WORLD} from '../../scene/geo/outlines.js';
import {emptyBounds, include, pathBounds, type Point} from '../../scene/geometry.js';
import type {MapView} from '../../view/view.js';
import {words} from '../../view/words.js';
import {addProjection, reproject} from '../project.js';
import {Backdrop} from './backdrop.js';
import {instrumentStyles, renderInstruments} from './instruments.js';
import {Markers, markerStyles} from './markers.js';
import {sceneryOf, type Scenery} from './options.js';
import {RouteCache} from './route-cache.js';

const NO_NODES = {nodeCount: 0, node: () => ({id: ''}), indexOf: () => undefined, group: () => undefined};

/** Options that the layout refuses are for it to report, and ask for nothing. */
function readScenery(options: Record<string, unknown>): Scenery {
  try {
    geo.resolve(options, NO_NODES);
    return sceneryOf(options);
  } catch {
    return sceneryOf({});
  }
}

/** Geography: symbols of a constant size, a backdrop, markers and instruments. */
export function install(view: MapView): () => void {
  const {camera, pipeline, layers} = view;
  const atlas = new Atlas();
  const routes = (atlas.routes = new RouteCache(view));
  const markers = new Markers();
  const instruments = Object.assign(document.createElement('div'), {className: 'instruments'});
  let scenery = sceneryOf({});
  let options: object | undefined;
  let pointer: Point | undefined;

  const backdrop = new Backdrop(view, () => sceneryChanged());
  function sceneryChanged(): void {
    const pins = pathBounds({points: scenery.markers.flatMap(({x, y}) => [x, y]), cubic: false});
    const land = backdrop.figures.reduce((all, {bounds}) => include(all, bounds), emptyBounds());
    atlas.backdrop = [pins, land].find(({left, right}) => left <= right) ?? WORLD;
    view.redraw();
    if (view.scene?.count !== 0) return;
    reproject(view);
    camera.follow(false);
  }
  const configure = (): void => {
    const {choice} = pipeline;
    if (choice?.type !== 'geo' || choice.options === options) return;
    scenery = readScenery((options = choice.options));
    atlas.unplaced = words(view.host).geoUnplaced;
    markers.configure(scenery.markers);
    backdrop.configure(scenery);
    sceneryChanged();
  };
  const followZoom = (): void => atlas.zoomTo(camera.viewport.zoom, view.scene);

  view.adopt(markerStyles, instrumentStyles);
  // In the stage, so that the wheel and a drag reach the map through a marker.
  view.stage.append(markers.element);
  view.overlay.append(instruments);
  layers.unshift(backdrop, markers);
  followZoom();
  const subscription = camera.changes.subscribe(followZoom);
  subscription.add(addProjection(view, atlas));
  subscription.add(pipeline.changes.subscribe(configure));
  subscription.add(view.presented.subscribe((frame) => {
    markers.follow(frame.camera);
    renderInstruments(instruments, view, scenery, pointer);
    // Until the nodes have their places, the view isn't where it will be.
    if (pipeline.ready && frame.scene.placement) backdrop.request();
  }));
  subscription.add(merge(fromEvent<PointerEvent>(view.stage, 'pointermove'), fromEvent<PointerEvent>(view.stage, 'pointerleave')).subscribe((event) => {
    if (!scenery.showInfo) return;
    pointer = event.type === 'pointerleave' ? undefined : view.locator.fromClient({x: event.clientX, y: event.clientY});
    renderInstruments(instruments, view, scenery, pointer);
  }));
  configure();

  return () => {
    subscription.unsubscribe();
    backdrop.dispose();
    routes.dispose();
    for (const layer of [backdrop, markers]) layers.splice(layers.indexOf(layer), 1);
    markers.element.remove();
    instruments.remove();
    // A view of one street means nothing on another layout.
    if (view.scene?.layout !== 'geo') camera.restart();
    view.redraw();
  };
}
