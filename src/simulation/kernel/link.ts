import {dimensions, enter, jiggle, positions, row, velocities} from './state';

/** `springs` is laid out by forces/link.ts, 20 bytes each. */
function pullSprings(springs: usize, count: i32, alpha: f32, solid: bool): void {
  const x = positions, y = x + row, z = y + row;
  const vx = velocities, vy = vx + row, vz = vy + row;
  for (let at = springs, end = springs + 20 * count; at < end; at += 20) {
    const source = load<usize>(at) << 2;
    const target = load<usize>(at, 4) << 2;
    const sourceX = load<f32>(vx + source), targetX = load<f32>(vx + target);
    const sourceY = load<f32>(vy + source), targetY = load<f32>(vy + target);
    const sourceZ: f32 = solid ? load<f32>(vz + source) : 0, targetZ: f32 = solid ? load<f32>(vz + target) : 0;
    let dx = load<f32>(x + target) - load<f32>(x + source) + (targetX - sourceX);
    let dy = load<f32>(y + target) - load<f32>(y + source) + (targetY - sourceY);
    let dz: f32 = solid ? load<f32>(z + target) - load<f32>(z + source) + (targetZ - sourceZ) : 0;
    let squared = solid ? dx * dx + dy * dy + dz * dz : dx * dx + dy * dy;
    if (squared < 1e-24) {
      dx = jiggle();
      dy = jiggle();
      if (solid) dz = jiggle();
      squared = dx * dx + dy * dy + dz * dz + 1e-24;
    }
    const stiffness = alpha * load<f32>(at, 12);
    // The root and the quotient don't wait for each other, which shortens the chain from one spring to the next.
    const strain = f32(1) - (load<f32>(at, 8) / squared) * sqrt(squared);
    const toTarget = stiffness * load<f32>(at, 16);
    const toSource = stiffness - toTarget;
    store<f32>(vx + target, targetX - dx * toTarget * strain);
    store<f32>(vy + target, targetY - dy * toTarget * strain);
    store<f32>(vx + source, sourceX + dx * toSource * strain);
    store<f32>(vy + source, sourceY + dy * toSource * strain);
    if (solid) {
      store<f32>(vz + target, targetZ - dz * toTarget * strain);
      store<f32>(vz + source, sourceZ + dz * toSource * strain);
    }
  }
}

export function link(simulation: usize, springs: usize, count: i32, alpha: f32): void {
  enter(simulation);
  if (dimensions === 3) inline.always(pullSprings(springs, count, alpha, true));
  else inline.always(pullSprings(springs, count, alpha, false));
}
