import type { Effect } from "../../shared/actions/effects.ts";
import type { Config } from "../../shared/format/config.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import type { ImageCache } from "./art/images.ts";
import { centreOf, gapBetween, pointBox } from "./camera/geometry.ts";
import { Shake } from "./camera/shake.ts";
import type { Box } from "./camera/transform.ts";
import type { PlayHost } from "./hud/host.ts";
import { ParticleField } from "./layers/particles.ts";
import type { Animation } from "./objects/animator.ts";
import { attenuation } from "./sound/attenuation.ts";
import type { Speaker } from "./sound/speaker.ts";

const MOST_LINES = 3;
/** What happens within this many units of the screen still counts as on it. */
const FRINGE = 48;

/** The moment at which effects happen. */
export interface Moment {
  now: number;
  /** What the screen shows of the model. */
  shown: Box;
  listener: Vector;
}

const reducedMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");

/** Turns the effects that the server sends, and those of animations, into sound, particles, shake and text. */
export class Effects {
  readonly particles: ParticleField;
  readonly shake = new Shake();
  private said: { id: number; text: string; until: number }[] = [];
  private sayings = 0;

  constructor(
    private readonly config: Config,
    imageCache: ImageCache,
    private readonly speaker: Pick<Speaker, "play">,
    private readonly host: Pick<PlayHost, "volume" | "shake">,
  ) {
    this.particles = new ParticleField(imageCache);
  }

  lines(now: number): { id: number; text: string }[] {
    return this.said.filter(({ until }) => now < until);
  }

  run(effect: Exclude<Effect, { action: "animate" }>, moment: Moment): void {
    if (effect.action === "sound") this.sound(effect.name, effect, moment);
    else if (effect.action === "particles") this.burst(effect.name, effect, moment);
    else if (effect.action === "say") this.say(effect.text, moment.now + effect.seconds, moment.now);
    else if (this.host.shake() && !reducedMotion?.matches && isShown(effect, moment)) {
      this.shake.start(effect.strength, effect.seconds, moment.now);
    }
  }

  accompany({ sound, particles }: Animation, body: Box, moment: Moment): void {
    if (sound) this.sound(sound, centreOf(body), moment);
    if (particles) this.burst(particles, { x: centreOf(body).x, y: body.y }, moment);
  }

  private sound(name: string, at: Vector, { listener }: Moment): void {
    const { sounds, view } = this.config;
    if (Object.hasOwn(sounds, name))
      this.speaker.play(sounds[name], attenuation(at, listener, view), this.host.volume());
  }

  private burst(name: string, at: Vector, moment: Moment): void {
    const { particles } = this.config;
    if (Object.hasOwn(particles, name) && isShown(at, moment)) this.particles.burst(particles[name], at, moment.now);
  }

  /** A line that is said again stays longer rather than showing twice. */
  private say(text: string, until: number, now: number): void {
    const showing = this.said.filter((line) => now < line.until);
    const again = showing.find((line) => line.text === text);
    if (again) again.until = Math.max(again.until, until);
    else this.said = [...showing, { id: this.sayings++, text, until }].slice(-MOST_LINES);
  }
}

const isShown = (at: Vector, { shown }: Moment): boolean => gapBetween(pointBox(at), shown) <= FRINGE;
