import type { Particles } from "../../../shared/format/presentation.ts";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { ImageCache } from "../art/images.ts";
import { cutOut, tinted } from "../art/pictures.ts";
import { cached, type Frame, OVERLAY_DEPTH, type Picture } from "../canvas/renderer.ts";

/** Past this the oldest are dropped, so that many bursts cannot slow the frame. */
const MOST_PARTICLES = 800;
/** The slowest leave at this share of the burst's speed. */
const SLOWEST = 0.35;

interface Particle extends Vector {
  settings: Particles;
  picture: Picture;
  /** Height for each unit of width. */
  shape: number;
  vx: number;
  vy: number;
  bornAt: number;
}

const dot: Picture = (context, width, height) => {
  context.fillStyle = "#fff";
  context.ellipse(width / 2, height / 2, width / 2, height / 2, 0, 0, 2 * Math.PI);
  context.fill();
};

/** Each particle's place is a function of its age, so it moves in the same way at any frame rate. */
export class ParticleField {
  private particles: Particle[] = [];
  private readonly pictures = new Map<Particles, Picture[]>();

  constructor(private readonly imageCache: ImageCache) {}

  burst(settings: Particles, { x, y }: Vector, now: number): void {
    const art = this.imageCache.get(settings.image ?? "");
    const pictures = cached(this.pictures, settings, () =>
      settings.colors.map((color) => tinted(settings.image ? cutOut(art) : dot, color)),
    );
    for (let index = 0; index < settings.count; index++) {
      const angle = ((settings.direction + (Math.random() - 0.5) * settings.spread) * Math.PI) / 180;
      const speed = settings.speed * (SLOWEST + (1 - SLOWEST) * Math.random());
      const [vx, vy] = [speed * Math.cos(angle), speed * Math.sin(angle)];
      const picture = pictures[Math.floor(Math.random() * pictures.length)];
      this.particles.push({ settings, picture, shape: art ? art.height / art.width : 1, x, y, vx, vy, bornAt: now });
    }
    this.particles.splice(0, Math.max(0, this.particles.length - MOST_PARTICLES));
  }

  draw({ renderer, transform, now }: Frame): void {
    this.particles = this.particles.filter(({ settings, bornAt }) => now - bornAt < settings.seconds);
    for (const { settings, picture, shape, x, y, vx, vy, bornAt } of this.particles) {
      const age = now - bornAt;
      const left = 1 - (age / settings.seconds) ** 2;
      const full = settings.size * transform.screen.zoom;
      const [width, height] = [full * left, full * left * shape];
      const centreX = transform.x(x + vx * age);
      const centreY = transform.y(y + vy * age - (settings.gravity * age * age) / 2);
      const box = { x: centreX - width / 2, y: centreY - height / 2, width, height };
      renderer.draw(picture, box, { depth: OVERLAY_DEPTH, opacity: Math.min(1, 2 * left), stretchFrom: full });
    }
  }
}
