/** Of a unit mass, in seconds. */
export interface SpringOptions {
  stiffness: number;
  damping: number;
}

/** Critically damped: at rest in about a third of a second, with no overshoot. */
export const QUICK_SPRING: SpringOptions = {stiffness: 480, damping: 44};

const SUBSTEP = 0.002;

/** A displacement that a spring pulls back to 0. */
export class Spring {
  offset = 0;
  velocity = 0;

  /** Implicit Euler, which is stable however stiff the spring is. Within `tolerance` of rest, it stops. */
  step(seconds: number, {stiffness, damping}: SpringOptions, tolerance: number): void {
    for (let left = Math.min(seconds, 1); left > 0; left -= SUBSTEP) {
      const dt = Math.min(left, SUBSTEP);
      this.velocity = (this.velocity - dt * stiffness * this.offset) / (1 + dt * damping + dt * dt * stiffness);
      this.offset += this.velocity * dt;
    }
    if (Math.abs(this.offset) < tolerance && Math.abs(this.velocity) < 30 * tolerance) this.stop();
  }

  stop(): void {
    this.offset = this.velocity = 0;
  }

  get moving(): boolean {
    return this.offset !== 0 || this.velocity !== 0;
  }
}
