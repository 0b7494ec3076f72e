import type { SettingsOf, State } from "../../components/define.ts";
import type { PlayerControl } from "../../components/player.ts";
import type { World } from "../world/world.ts";

type Settings = SettingsOf<typeof PlayerControl>;

/** Extra jumps that a character gains can be used at once, with no landing first. */
export function grantAirJumps(world: World, state: State, before: Settings, after: Settings): void {
  if (world.corrections.grantsJumpsInAir) state.airJumps += Math.max(0, after.extraJumps - before.extraJumps);
}
