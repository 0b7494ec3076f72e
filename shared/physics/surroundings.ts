/** What the zones around the body that is being moved do to it. It follows from where that is, and so is no state. */
export class Surroundings {
  gravityScale = 1;
  maxFallSpeed = Number.POSITIVE_INFINITY;
  speedScale = 1;
  grip = 1;
  windX = 0;
  windY = 0;
  swims = false;
  /** It is wholly under the surface of what it swims in. */
  isSubmerged = false;
  /** The top of the highest zone that makes it float up. */
  surface = Number.NEGATIVE_INFINITY;

  clear(): void {
    this.gravityScale = this.speedScale = this.grip = 1;
    this.maxFallSpeed = Number.POSITIVE_INFINITY;
    this.surface = Number.NEGATIVE_INFINITY;
    this.windX = this.windY = 0;
    this.swims = this.isSubmerged = false;
  }
}
