import { NONE } from "../../ecs/entity-store.ts";
import { settleSpawns } from "../lifecycle/settle.ts";
import type { World } from "../world/world.ts";
import { takeSlot } from "./character-slots.ts";

/** After an edit to a level, puts each player's characters where they stood, if that is still within its bounds. */
export function carryPositions(from: World, to: World): void {
  const { bounds } = to.level;
  const unmatched = new Set(to.slots);
  const shared = to.level.data.config.characters === "share";
  for (const old of from.slots) {
    const slot = [...unmatched].find(
      ({ spawnDef, player }) =>
        spawnDef.archetype.preset.name === old.spawnDef.archetype.preset.name &&
        (shared || player?.seat === old.player?.seat),
    );
    if (!slot) continue;
    unmatched.delete(slot);
    const player = old.player?.slot === old ? to.seats[old.player.seat] : undefined;
    if (player && (!slot.player || slot.player === player)) takeSlot(to, player, slot);
    if (old.entity === NONE || slot.entity === NONE) continue;

    const x = from.x[old.entity];
    const y = from.y[old.entity];
    if (x < bounds.left || x > bounds.right || y < bounds.bottom) continue;
    to.x[slot.entity] = x;
    to.y[slot.entity] = y;
    to.facing[slot.entity] = from.facing[old.entity];
    to.unsettled.push(slot.entity);
  }
  settleSpawns(to);
}
