import {noMarks, type Frame} from '../paint/frame.js';
import type {Camera} from '../scene/camera.js';
import {Scene} from '../scene/scene.js';
import type {MapView} from './view.js';

/** A copy of a scene as it will be at rest, which no later motion or layout touches. */
export const restingScene = (scene: Scene): Scene => Object.assign(
  new Scene(scene.structure, scene.appearance, scene.layout), scene, scene.rest && {x: scene.rest.x, y: scene.rest.y}, {rewiring: undefined});

/** A frame for paper or a file: without selection, hover, or the layers that are only for the screen. */
export const stillFrame = (view: MapView, scene: Scene, camera: Camera, fullDetail: boolean): Frame =>
  ({scene, camera, fullDetail, marks: noMarks(), layers: view.layers.filter((layer) => layer.exported)});
