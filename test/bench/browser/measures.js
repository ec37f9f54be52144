// What is measured inside the page.
import {randomNetwork, randomTree} from './graphs.js';
import {subjects} from './subjects.js';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
let subject;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The main-thread tasks of 50 ms or more during the work. The browser reports no shorter ones. */
async function longTasks(work) {
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  await pause(300);
  observer.observe({type: 'longtask'});
  await pause(0);
  await work();
  await pause(100);
  observer.disconnect();
  return tasks;
}

const longest = (tasks) => Math.max(0, ...tasks.map(({duration}) => duration));
const longestTask = async (work) => longest(await longTasks(work));

export async function open(name, count) {
  subject = await subjects[name]();
  const input = subject.prepare(randomTree(count));
  let time;
  const task = await longestTask(async () => (time = await timed(() => subject.open(input))));
  return {time, task};
}

/** The median time of an edit, each time to another node near the root, so that most of the map has to move. */
export async function edit(kind, times) {
  const results = [];
  for (let k = 0; k < times; k++) {
    await pause(150);
    results.push(await timed(() => subject[kind](`n${30 + k}`)));
  }
  return median(results);
}

/** Frames really painted in a second, while a wheel event comes at every frame of the display. */
export async function frameRate(view, gesture) {
  const {map} = subject;
  if (view === 'whole') map.fitView();
  else map.viewport = {...map.positionOf(`n${map.graph.nodeCount >> 1}`), zoom: 1};
  await map.whenSettled();
  const stage = map.shadowRoot.querySelector('.stage');
  const [start, {frames}] = [performance.now(), map.stats];
  for (let step = 0; performance.now() - start < 2500; step++) {
    const [across, down] = [Math.cos(step / 17), Math.cos(step / 11)];
    const deltas = gesture === 'zoom' ? {ctrlKey: true, deltaY: -3 * down} : {deltaX: 10 * across, deltaY: 10 * down};
    stage.dispatchEvent(new WheelEvent('wheel', {clientX: 640, clientY: 400, cancelable: true, ...deltas}));
    await new Promise(requestAnimationFrame);
  }
  return ((map.stats.frames - frames) * 1000) / (performance.now() - start);
}

/** Runs a force layout to its end. The rates count from its first picture. */
export async function simulate(count) {
  subject = await subjects.ours();
  const {map} = subject;
  const data = randomNetwork(count);
  Object.assign(map, {layout: 'force', fit: 'auto'});
  let rates, shownAt;
  const tasks = await longTasks(async () => {
    await subject.open(data);
    shownAt = performance.now();
    const before = map.stats;
    const seconds = (await timed(() => map.whenSettled())) / 1000;
    rates = {frames: (map.stats.frames - before.frames) / seconds, ticks: (map.stats.ticks - before.ticks) / seconds};
  });
  const {opening = [], running = []} = Object.groupBy(tasks, ({startTime}) => (startTime < shownAt ? 'opening' : 'running'));
  return {...rates, opening: longest(opening), running: longest(running)};
}

let watched;

/** Starts to watch for long tasks, until `endWatch` finds the map painted. */
export async function startWatch() {
  watched = Promise.withResolvers();
  const started = Promise.withResolvers();
  watched.task = longestTask(() => (started.resolve(), watched.promise));
  await started.promise;
  watched.start = performance.now();
}

/** Work that goes on unseen, such as saving, is watched for `linger` milliseconds more. */
export async function endWatch(linger = 0) {
  await subject.map.whenPainted();
  const time = performance.now() - watched.start;
  await pause(linger);
  watched.resolve();
  return {time, task: await watched.task};
}

export function addOneMore() {
  try {
    subject.map.addNode({parent: 'n0'});
    return 'accepted';
  } catch (error) {
    return error.message;
  }
}
