import {fixture} from '@open-wc/testing';
import {executeServerCommand, sendMouse} from '@web/test-runner-commands';
import '../../src/index.ts';

/** Puts markup in the page, and returns its map at rest: 760×560 and without animation, unless the markup says otherwise. */
export async function mount(markup = '<mind-map></mind-map>', properties = {}) {
  const root = await fixture(markup);
  const map = root.closest('mind-map') ?? root.querySelector('mind-map');
  map.style.width ||= '760px';
  map.style.height ||= '560px';
  Object.assign(map, map.hasAttribute('animation') ? {} : {animation: 'none'}, properties);
  await map.whenSettled();
  return map;
}

/** A root, three branches and three leaves. */
export const trip = () => ({
  nodes: [
    {id: 'trip', label: 'Trip'},
    {id: 'food', label: 'Food', parent: 'trip'}, {id: 'ramen', label: 'Ramen', parent: 'food'}, {id: 'sushi', label: 'Sushi', parent: 'food'},
    {id: 'stay', label: 'Stay', parent: 'trip'}, {id: 'inn', label: 'Inn', parent: 'stay'},
    {id: 'cost', label: 'Cost', parent: 'trip'},
  ],
});

export const sample = async (name) => (await fetch(`/demo/data/${name}.json`)).json();

export const ids = (map) => map.data.nodes.map((node) => node.id);

/** The details of the events of a type, as they come. */
export function record(target, type) {
  const details = [];
  target.addEventListener(type, (event) => details.push(event.detail));
  return details;
}

/** A node's centre, in client pixels. */
export function centre(map, id) {
  const {x, y, width, height} = map.nodeRect(id);
  return [x + width / 2, y + height / 2];
}

export const devtools = (method, params) => executeServerCommand('devtools', {method, params});

/** For tests that need the DevTools protocol: touch, pen, IME, the wheel, the pixel ratio. */
export const inChromium = 'chrome' in window || navigator.userAgent.includes('Chrome') ? it : it.skip;

const whole = (point) => point.map(Math.round);

export const moveMouse = (point) => sendMouse({type: 'move', position: whole(point)});

export const click = (point, button) => sendMouse({type: 'click', position: whole(point), button});

const between = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);

/** Drags with the real mouse. `during` runs before the button is released. */
export async function drag(from, to, during) {
  await moveMouse(from);
  await sendMouse({type: 'down'});
  for (const share of [0.25, 0.5, 1]) await moveMouse(between(from, to, share));
  await during?.();
  await sendMouse({type: 'up'});
}

/** One touch event: `type` is Start, Move, End or Cancel, and `points` are the fingers that are down. */
export const touch = (type, ...points) =>
  devtools('Input.dispatchTouchEvent', {type: `touch${type}`, touchPoints: points.map(([x, y], id) => ({x, y, id}))});

/** Moves fingers, each from one point to another. */
export async function swipe(...fingers) {
  // The browser decides who gets a touch by the last frame that it drew.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  await touch('Start', ...fingers.map(([from]) => from));
  for (let step = 1; step <= 6; step++) await touch('Move', ...fingers.map(([from, to]) => between(from, to, step / 6)));
  await touch('End');
}

export const wheel = ([x, y], deltaY, modifiers = 0) => devtools('Input.dispatchMouseEvent', {type: 'mouseWheel', x, y, deltaX: 0, deltaY, modifiers});

/** What is on screen: a function from a client point to its `[r, g, b]`. */
export async function screen() {
  const image = new Image();
  image.src = `data:image/png;base64,${await executeServerCommand('screenshot')}`;
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', {willReadFrequently: true});
  context.drawImage(image, 0, 0);
  const ratio = image.width / innerWidth;
  return ([x, y]) => [...context.getImageData(Math.floor(x * ratio), Math.floor(y * ratio), 1, 1).data.slice(0, 3)];
}

/** The colour on screen just inside a node's left edge, where there is no text. */
export async function fillOf(map, id) {
  await map.whenPainted();
  const {x, y, height} = map.nodeRect(id);
  return (await screen())([x + 5, y + height / 2]);
}
