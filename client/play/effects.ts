import type { Effect } from "../../shared/actions/effects.ts";
import type { TextValues } from "../../shared/expressions/braces.ts";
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
const SCREEN_MARGIN = 48;

/** What effects need to know of the current frame. */
export interface EffectContext {
  now: number;
  /** What the screen shows of the model. */
  shown: Box;
  listener: Vector;
}

const reducedMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");

interface Line {
  id: number;
  text: string;
  values?: TextValues;
}

/** Turns the effects that the server sends, and those of animations, into sound, particles, shake and text. */
export class Effects {
  readonly particles: ParticleField;
  readonly shake = new Shake();
  private shownLines: (Line & { until: number })[] = [];
  private nextLineId = 0;

  constructor(
    private readonly config: Config,
    imageCache: ImageCache,
    private readonly speaker: Pick<Speaker, "play">,
    private readonly host: Pick<PlayHost, "volume" | "shake">,
  ) {
    this.particles = new ParticleField(imageCache);
  }

  lines(now: number): Line[] {
    return this.shownLines.filter(({ until }) => now < until);
  }

  run(effect: Effect, context: EffectContext): void {
    if (effect.action === "sound") this.sound(effect.name, effect, context);
    else if (effect.action === "particles") this.burst(effect.name, effect, context);
    else if (effect.action === "say") this.say(effect, context.now + effect.seconds, context.now);
    else if (effect.action === "shake" && this.host.shake() && !reducedMotion?.matches && isShown(effect, context)) {
      this.shake.start(effect.strength, effect.seconds, context.now);
    }
  }

  runAnimationEffects({ sound, particles }: Animation, body: Box, context: EffectContext): void {
    if (sound) this.sound(sound, centreOf(body), context);
    if (particles) this.burst(particles, { x: centreOf(body).x, y: body.y }, context);
  }

  sound(name: string, at: Vector, { listener }: EffectContext): void {
    const { sounds, view } = this.config;
    if (Object.hasOwn(sounds, name))
      this.speaker.play(sounds[name], attenuation(at, listener, view), this.host.volume());
  }

  burst(name: string, at: Vector, context: EffectContext): void {
    const { particles } = this.config;
    if (Object.hasOwn(particles, name) && isShown(at, context)) this.particles.burst(particles[name], at, context.now);
  }

  /** A line that is said again stays longer rather than showing twice. */
  private say({ text, values }: Omit<Line, "id">, until: number, now: number): void {
    const showing = this.shownLines.filter((line) => now < line.until);
    const again = showing.find((line) => line.text === text);
    if (again) Object.assign(again, { values, until: Math.max(again.until, until) });
    else this.shownLines = [...showing, { id: this.nextLineId++, text, values, until }].slice(-MOST_LINES);
  }
}

const isShown = (at: Vector, { shown }: EffectContext): boolean => gapBetween(pointBox(at), shown) <= SCREEN_MARGIN;
