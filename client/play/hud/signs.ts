import { Sign } from "../../../shared/components/sign.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { isPadKey, keysFor } from "../../input/bindings.ts";
import { device } from "../../input/device.ts";
import { keyLabel } from "../../input/key-labels.ts";
import { gapBetween } from "../camera/geometry.ts";
import type { Box } from "../camera/transform.ts";
import { settingsOf } from "../objects/settings.ts";
import type { SpriteInstance } from "../objects/visible-sprites.ts";
import type { PlayHost } from "./host.ts";

/** A stretch of a game's text: words, or the name of a key. */
export interface Phrase {
  text: string;
  isKey?: boolean;
}

/** Translates a game's text, and turns each `{action}` into the control for it on the device in use. */
export function phrases(text: string, host: Pick<PlayHost, "gameText" | "bindings" | "actionName">): Phrase[] {
  return host
    .gameText(text)
    .split(/(\{[^{}]+\})/)
    .map((part, index) => {
      const action = part.slice(1, -1);
      const keys = index % 2 === 1 ? keysFor(host.bindings(), action) : undefined;
      if (!keys || (keys.length === 0 && !Object.hasOwn(DEFAULT_KEYS, action))) return { text: part };
      const using = device.peek();
      const key = using === "touch" ? undefined : keys.find((key) => isPadKey(key) === (using === "gamepad"));
      return { text: key ? keyLabel(key) : host.actionName(action), isKey: true };
    });
}

/** The closest sign that has the reader in range. */
export function nearestSign(
  instances: readonly SpriteInstance[],
  reader: Box,
): { text: string; body: Box } | undefined {
  let nearest: { text: string; body: Box; gap: number } | undefined;
  for (const { body, goneAt } of instances) {
    const sign = goneAt === undefined && settingsOf(body.preset, Sign);
    if (!sign) continue;
    const gap = gapBetween(body, reader);
    if (gap <= sign.range && gap < (nearest?.gap ?? Infinity)) nearest = { text: sign.text, body, gap };
  }
  return nearest;
}
