import { Sign } from "../../../shared/components/sign.ts";
import type { TextValues } from "../../../shared/expressions/braces.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { isPadKey, keysFor } from "../../input/bindings.ts";
import { device } from "../../input/device.ts";
import { keyLabel } from "../../input/key-labels.ts";
import { gapBetween } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { settingsOf } from "../objects/settings.ts";
import type { SpriteInstance } from "../objects/visible-sprites.ts";
import type { PlayHost } from "./host.ts";
import { formatNumber } from "./stats.ts";

/** A stretch of a game's text: words, or the name of a key. */
export interface Phrase {
  text: string;
  isKey?: boolean;
}

/** Translates a game's text. Each `{action}` becomes the control for it on the device in use, and each expression its value. */
export function phrases(
  text: string,
  host: Pick<PlayHost, "gameText" | "bindings" | "actionName" | "language">,
  values: TextValues = {},
): Phrase[] {
  return host
    .gameText(text)
    .split(/(\{[^{}]+\})/)
    .map((part, index) => {
      const action = part.slice(1, -1);
      const keys = index % 2 === 1 ? keysFor(host.bindings(), action) : undefined;
      if (!keys || (keys.length === 0 && !Object.hasOwn(DEFAULT_KEYS, action))) {
        const value = keys && Object.hasOwn(values, action) ? values[action] : undefined;
        if (value === undefined) return { text: part };
        return { text: typeof value === "number" ? formatNumber(value, host.language()) : host.gameText(value) };
      }
      const using = device.peek();
      const key = using === "touch" ? undefined : keys.find((key) => isPadKey(key) === (using === "gamepad"));
      return { text: key ? keyLabel(key) : host.actionName(action), isKey: true };
    });
}

/** The closest sign that has the reader in range. */
export function nearestSign(
  instances: readonly SpriteInstance[],
  reader: Box,
): { text: string; body: SpriteInstance["body"] } | undefined {
  let nearest: { text: string; body: SpriteInstance["body"]; gap: number } | undefined;
  for (const { body, goneAt } of instances) {
    const sign = goneAt === undefined && settingsOf(body.preset, Sign);
    if (!sign) continue;
    const gap = gapBetween(body, reader);
    if (gap <= sign.range && gap < (nearest?.gap ?? Infinity)) nearest = { text: sign.text, body, gap };
  }
  return nearest;
}
