import type { Notice } from "../../../shared/actions/effects.ts";
import type { PlayHost } from "../hud/host.ts";

const SECONDS = 4;
const MOST_NOTICES = 3;

interface NoticeLine {
  id: number;
  text: string;
  /** Whether it concerns this player, as what anyone does to the whole room does. */
  important: boolean;
}

/** Who knocked out whom, and who used an action that takes a hold. */
export class Notices {
  private lines: (NoticeLine & { until: number })[] = [];
  private nextId = 0;

  constructor(private readonly host: Pick<PlayHost, "text" | "seat" | "ownSeat" | "actionName">) {}

  add(notice: Notice, now: number): void {
    const text = this.textOf(notice);
    if (!text) return;
    const important =
      notice.action === "held" || [notice.seat, notice.by].some((seat) => seat >= 0 && seat === this.host.ownSeat());
    this.lines = this.lines.filter(({ until }) => now < until);
    this.lines.push({ id: this.nextId++, text, important, until: now + SECONDS });
    // In a brawl, other people's knockouts go first.
    if (this.lines.length > MOST_NOTICES)
      this.lines.splice(
        Math.max(
          0,
          this.lines.findIndex((line) => !line.important),
        ),
        1,
      );
  }

  showing(now: number): NoticeLine[] {
    return this.lines.filter(({ until }) => now < until);
  }

  private textOf(notice: Notice): string | undefined {
    const { host } = this;
    const name = host.seat(notice.seat)?.name;
    if (name === undefined) return undefined;
    if (notice.action === "held") return host.text("feedback.held", { name, action: host.actionName(notice.input) });
    const by = host.seat(notice.by)?.name;
    if (by !== undefined) return host.text("feedback.knockout", { name, by });
    // A player needs no telling of their own fall.
    return notice.seat === host.ownSeat() ? undefined : host.text("feedback.down", { name });
  }
}
