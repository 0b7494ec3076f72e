import type { Vector } from "../../../shared/schema/fields.ts";
import type { LevelView } from "../../world/level-view.ts";
import { centreOf } from "../camera/geometry.ts";
import type { FeedbackContent } from "../hud/feedback-panels.tsx";
import type { PlayHost } from "../hud/host.ts";
import { formatNumber } from "../hud/stats.ts";
import { type Placed, placedCharacters, placedWithTag } from "../objects/placements.ts";
import { Notices } from "./notices.ts";
import { RaceProgress } from "./race.ts";

const SECONDS_BETWEEN_BURSTS = 0.4;
/** The progress bar moves in this many steps, so that the page is not touched every frame. */
const BAR_STEPS = 200;
const MOST_RUNNERS = 16;

/** What a game's `feedback` settings show in one level. */
export class Feedback {
  readonly notices: Notices;
  readonly goals: Placed[];
  private readonly race?: RaceProgress;
  private nextBurst?: number;

  constructor(
    private readonly view: LevelView,
    private readonly host: PlayHost,
  ) {
    const { data } = view;
    const [start] = placedCharacters(data);
    this.notices = new Notices(host);
    this.goals = placedWithTag(data, data.config.feedback.goal);
    if (data.config.mode === "race" && start && this.goals.length > 0)
      this.race = new RaceProgress(view, host, start, this.goals);
  }

  content(now: number): FeedbackContent {
    return { notices: this.notices.showing(now), respawn: this.respawnText(), race: this.raceContent() };
  }

  /** Call each frame. */
  celebrate(now: number, sound: (name: string) => void, burst: (name: string, at: Vector) => void): void {
    const { view, host, nextBurst } = this;
    const { victory } = view.data.config.feedback;
    const winners = victory ? host.celebrating() : [];
    if (winners.length === 0 || now < (nextBurst ?? 0)) return;
    this.nextBurst = now + SECONDS_BETWEEN_BURSTS;
    if (victory?.sound && nextBurst === undefined) sound(victory.sound);
    for (const state of view.renderStates) {
      if (victory?.particles && state.controlled && !state.ghost && winners.includes(state.seat))
        burst(victory.particles, centreOf(state));
    }
  }

  private respawnText(): string | undefined {
    const { respawnsIn, data } = this.view;
    if (!data.config.feedback.respawnCountdown || respawnsIn === undefined) return undefined;
    return this.host.text("feedback.respawn", { seconds: this.number(Math.max(1, Math.ceil(respawnsIn))) });
  }

  private raceContent(): FeedbackContent["race"] {
    const { host, race, view } = this;
    if (!race) return undefined;
    const all = race.runners();
    host.noteRaceOrder(all.map(({ seat }) => seat));
    const ownSeat = view.focus?.seat ?? host.ownSeat();
    const index = all.findIndex(({ seat }) => seat === ownSeat);
    const place = { number: this.number(index + 1), total: this.number(all.length) };
    return {
      label: host.text("feedback.place"),
      place: index >= 0 && all.length > 1 ? host.text("feedback.outOf", place) : undefined,
      runners: all
        .filter(({ seat }, rank) => rank < MOST_RUNNERS || seat === ownSeat)
        .map(({ seat, color, progress }) => ({
          seat,
          color,
          own: seat === ownSeat,
          progress: Math.round(progress * BAR_STEPS) / BAR_STEPS,
        })),
    };
  }

  private number(value: number): string {
    return formatNumber(value, this.host.language());
  }
}
