/** Counts the event loop's turns during some work, on a clock that runs so fast that every slice is over at its first chance. */
export async function countTurns(work) {
  const {port1, port2} = new MessageChannel();
  let [turns, time] = [0, performance.now()];
  performance.now = () => (time += 25);
  port1.onmessage = () => port2.postMessage(turns++);
  port2.postMessage(0);
  try {
    return {result: await work(), turns};
  } finally {
    port1.close();
    delete performance.now;
  }
}
