import { render } from "preact";
import type { Box } from "../camera/transform.ts";
import { type FeedbackContent, NoticeList, RaceBar } from "./feedback-panels.tsx";
import { markCoveringPanels, signBox } from "./keep-clear.ts";
import type { Phrase } from "./signs.ts";
import type { StatLine } from "./stats.ts";

export interface HudContent extends FeedbackContent {
  stats: StatLine[];
  /** From `say` actions. */
  lines: { id: number; phrases: Phrase[] }[];
  sign?: Phrase[];
  /** An action that takes a hold, and how far that has got, from 0 to 1. */
  hold?: { text: string; share: number };
  debug?: [string, string][];
}

/** In ms. Measuring the page every frame would be slow. */
const COVER_CHECK_INTERVAL = 100;

const HEART = "M12 21.5 3.6 13A5.6 5.6 0 0 1 12 5.6 5.6 5.6 0 0 1 20.4 13Z";

const Heart = ({ share }: { share: number }) => (
  <svg class="play-heart" viewBox="0 0 24 24" aria-hidden="true">
    <path d={HEART} class="play-heart-empty" />
    <path d={HEART} style={{ clipPath: `inset(0 ${(1 - share) * 100}% 0 0)` }} />
  </svg>
);

function StatValue({ hearts, bar, text }: StatLine) {
  if (!hearts && bar === undefined) return <bdi>{text}</bdi>;
  return (
    <span class={hearts ? "play-hearts" : "play-bar"} role="img" aria-label={text}>
      {hearts?.map((share, index) => <Heart key={index} share={share} />) ?? (
        <span style={{ width: `${(bar ?? 0) * 100}%` }} />
      )}
    </span>
  );
}

export const Phrases = ({ phrases }: { phrases: Phrase[] }) => (
  <>{phrases.map(({ text, isKey }, index) => (isKey ? <kbd key={index}>{text}</kbd> : text))}</>
);

const Panels = ({ stats, lines, notices, race, respawn, hold, debug }: HudContent) => (
  <>
    <dl class="play-stats">
      {stats.map((line, index) => (
        <div key={index} data-urgent={line.urgent}>
          <dt data-unseen={line.labelHidden || line.label === ""}>{line.label}</dt>
          <dd>
            <StatValue {...line} />
          </dd>
        </div>
      ))}
    </dl>
    <RaceBar race={race} />
    <NoticeList notices={notices} />
    {respawn && (
      <p class="play-prompt" role="timer">
        {respawn}
      </p>
    )}
    {hold && (
      <p class="play-prompt play-hold" style={{ "--share": hold.share }}>
        {hold.text}
      </p>
    )}
    <div class="play-lines" role="status">
      {lines.map(({ id, phrases }) => (
        <p key={id} dir="auto">
          <Phrases phrases={phrases} />
        </p>
      ))}
    </div>
    {debug && (
      <pre class="play-debug" dir="ltr">
        {debug.map(([name, value]) => `${name.padEnd(17)}${value}\n`)}
      </pre>
    )}
  </>
);

function element(className: string, parent: HTMLElement): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement("div"), { className }));
}

/** All that is text over the game. The page is touched only when the content changes. */
export class Hud {
  private readonly panels: HTMLElement;
  private readonly sign: HTMLElement;
  private shown = "";
  private checkedAt = 0;

  /** Panels keep to the corners of `root`; a sign stands in `viewport`, which is where the canvas is. */
  constructor(
    root: HTMLElement,
    private readonly viewport: HTMLElement,
  ) {
    this.panels = element("play-hud", root);
    this.sign = Object.assign(element("play-sign", viewport), { role: "status", dir: "auto" });
  }

  show(content: HudContent): void {
    const shown = JSON.stringify(content);
    if (shown === this.shown) return;
    this.shown = shown;
    render(<Panels {...content} />, this.panels);
    render(content.sign && <Phrases phrases={content.sign} />, this.sign);
  }

  /** Places the sign's text by `sign`, and keeps it and the panels off `subjects`. In the viewport's CSS pixels. */
  arrange(subjects: readonly Box[], sign?: Box): void {
    const { viewport } = this;
    const sizeOf = ({ offsetWidth, offsetHeight }: HTMLElement) => ({ width: offsetWidth, height: offsetHeight });
    const text = sign && signBox(sizeOf(this.sign), sign, subjects, sizeOf(viewport));
    if (text) this.sign.style.translate = `${text.x}px ${text.y}px`;
    if (performance.now() - this.checkedAt < COVER_CHECK_INTERVAL) return;
    this.checkedAt = performance.now();
    markCoveringPanels(viewport.getBoundingClientRect(), text ? [...subjects, text] : subjects);
  }
}
