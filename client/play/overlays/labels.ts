import { isDark, OUTLINE_COLOR } from "../art/boxes.ts";
import type { Size } from "../camera/fit.ts";
import { overlap } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { blankCanvas, cached, type Picture } from "../canvas/renderer.ts";
import type { SeatAppearance } from "../hud/host.ts";

// In CSS pixels, so that names are as readable on a phone as on a wall.
const FONT = "600 11px system-ui, sans-serif";
const HEIGHT = 17;
const PADDING = 6;
const WIDEST_TEXT = 110;

export interface Label extends Size {
  picture: Picture;
}

/** Cuts between whole characters as a reader sees them, so that no emoji or accent is split. */
function shortened(text: string, widthOf: (text: string) => number): string {
  if (widthOf(text) <= WIDEST_TEXT) return text;
  const letters = Intl.Segmenter
    ? Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment)
    : // Firefox before 125 has none.
      (text.match(/\P{M}\p{M}*/gu) ?? []);
  while (letters.length > 1 && widthOf(`${letters.join("")}…`) > WIDEST_TEXT) letters.pop();
  return `${letters.join("")}…`;
}

/** Players' names on plates of their colour. */
export class Labels {
  private readonly measuringContext = Object.assign(blankCanvas(1, 1), { font: FONT });
  private readonly made = new Map<string, Label>();

  get({ name, color }: SeatAppearance, density: number): Label {
    return cached(this.made, `${density} ${color} ${name}`, () => {
      const widthOf = (text: string): number => this.measuringContext.measureText(text).width;
      const text = shortened(name, widthOf);
      const picture: Picture = (context, width, height) => {
        context.fillStyle = color;
        context.strokeStyle = `${OUTLINE_COLOR}99`;
        context.lineWidth = density;
        context.roundRect(density / 2, density / 2, width - density, height - density, height / 2);
        context.fill();
        context.stroke();
        context.scale(density, density);
        context.font = FONT;
        context.textAlign = "center";
        context.direction = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u.test(text) ? "rtl" : "ltr";
        context.fillStyle = isDark(color) ? "#fff" : OUTLINE_COLOR;
        context.fillText(text, width / density / 2, HEIGHT * 0.73);
      };
      return {
        picture,
        width: Math.ceil((widthOf(text) + 2 * PADDING) * density),
        height: Math.ceil(HEIGHT * density),
      };
    });
  }
}

/** Places labels on the screen, first come first served, so that labels never cover each other. */
export class LabelLayout {
  private readonly taken: Box[] = [];

  constructor(private readonly most: number) {}

  tryPlace(box: Box): boolean {
    if (this.taken.length >= this.most || this.taken.some((other) => overlap(box, other))) return false;
    this.taken.push(box);
    return true;
  }
}

/** A triangle that points right. */
export function pointer(color: string): Picture {
  return (context, width, height) => {
    context.fillStyle = color;
    context.strokeStyle = OUTLINE_COLOR;
    context.lineWidth = width / 10;
    context.lineJoin = "round";
    for (const [x, y] of [
      [0.92, 0.5],
      [0.15, 0.9],
      [0.32, 0.5],
      [0.15, 0.1],
    ]) {
      context.lineTo(x * width, y * height);
    }
    context.closePath();
    context.fill();
    context.stroke();
  };
}
