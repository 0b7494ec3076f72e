import { NONE } from "../../ecs/entity-store.ts";
import { settleArrivals } from "../lifecycle/settle.ts";
import type { World } from "../world/world.ts";
import { takeRole } from "./character-slots.ts";

/** After an edit to a level, puts each player's characters where they stood, if that is still within its bounds. */
export function carryPositions(from: World, to: World): void {
  const { bounds } = to.stage;
  const unmatched = new Set(to.roles);
  const shared = to.stage.data.config.characters === "share";
  for (const old of from.roles) {
    const role = [...unmatched].find(
      ({ seed, player }) =>
        seed.kind.preset.name === old.seed.kind.preset.name && (shared || player?.seat === old.player?.seat),
    );
    if (!role) continue;
    unmatched.delete(role);
    const player = old.player?.role === old ? to.seats[old.player.seat] : undefined;
    if (player && (!role.player || role.player === player)) takeRole(to, player, role);
    if (old.entity === NONE || role.entity === NONE) continue;

    const x = from.x[old.entity];
    const y = from.y[old.entity];
    if (x < bounds.left || x > bounds.right || y < bounds.bottom) continue;
    to.x[role.entity] = x;
    to.y[role.entity] = y;
    to.facing[role.entity] = from.facing[old.entity];
    to.unsettled.push(role.entity);
  }
  settleArrivals(to);
}
