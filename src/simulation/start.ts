import type {Kinetics} from './types.js';

const SPACING = 10;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Spreads the nodes evenly around the origin: on a sunflower's spiral in the plane, else through a ball. */
export function spreadEvenly({nodeCount, dimensions, position, random}: Kinetics): void {
  const direction = new Float64Array(dimensions);
  for (let node = 0; node < nodeCount; node++) {
    if (dimensions === 2) {
      const radius = SPACING * Math.sqrt(node + 0.5);
      position[0][node] = radius * Math.cos(node * GOLDEN_ANGLE);
      position[1][node] = radius * Math.sin(node * GOLDEN_ANGLE);
      continue;
    }
    let squared = 0;
    for (let axis = 0; axis < dimensions; axis++) squared += (direction[axis] = random() + random() - 1 || 1) ** 2;
    const scale = (SPACING * (node + 0.5) ** (1 / dimensions)) / Math.sqrt(squared);
    for (let axis = 0; axis < dimensions; axis++) position[axis][node] = direction[axis] * scale;
  }
}
