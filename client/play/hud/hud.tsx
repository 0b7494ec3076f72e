import { render } from "preact";
import type { Vector } from "../../../shared/schema/fields.ts";
import type { Phrase } from "./signs.ts";
import type { StatLine } from "./stats.ts";

export interface HudContent {
  stats: StatLine[];
  /** From `say` actions. */
  lines: { id: number; phrases: Phrase[] }[];
  sign?: Phrase[];
  debug?: [string, string][];
}

/** In CSS pixels: about what the page's buttons and scoreboard take of a top corner. */
const CORNER = { width: 210, height: 220 };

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

const Phrases = ({ phrases }: { phrases: Phrase[] }) => (
  <>{phrases.map(({ text, isKey }, index) => (isKey ? <kbd key={index}>{text}</kbd> : text))}</>
);

const Panels = ({ stats, lines, debug }: HudContent) => (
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

  /** Panels keep to the corners of `root`; a sign stands in `viewport`, which is where the canvas is. */
  constructor(root: HTMLElement, viewport: HTMLElement) {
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

  /** Tells the page's style sheet which top corner, if either, the followed character is in. All in CSS pixels. */
  noteFocus({ x, y }: Vector, viewportWidth: number): void {
    const side = x < CORNER.width ? "left" : x > viewportWidth - CORNER.width ? "right" : "";
    const corner = y < CORNER.height ? side : "";
    if (this.panels.dataset.corner !== corner) this.panels.dataset.corner = corner;
  }

  /** Places the sign at a point of the viewport, in CSS pixels. The style sheet keeps it inside. */
  placeSign({ x, y }: Vector): void {
    this.sign.style.setProperty("--x", `${Math.round(x)}px`);
    this.sign.style.setProperty("--y", `${Math.round(y)}px`);
  }
}
