import { Body } from "../../components/body.ts";
import { Chase } from "../../components/chase.ts";
import type { SettingsOf } from "../../components/define.ts";
import { Patrol } from "../../components/patrol.ts";
import type { Archetype } from "../../ecs/archetype.ts";
import { BODY, CHARACTER, ON_PATH, SOLID } from "../../ecs/flags.ts";

/**
 * Whether a client can work out where an object will be: lifts, flying platforms, patrols and crates. It draws those
 * in its own character's time, so that the player meets them where they are shown. The rest it draws in the past.
 */
export function isPredictable({ flags, components }: Archetype): boolean {
  if (flags & CHARACTER || components.some(({ type }) => type === Chase)) return false;
  if (flags & ON_PATH || (flags & (SOLID | BODY)) === SOLID) return true;
  return components.some(
    ({ type, settings }) => type === Patrol || (type === Body && (settings as SettingsOf<typeof Body>).pushable),
  );
}
