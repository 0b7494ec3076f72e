import { Attack } from "../../actions/life.ts";
import type { Component } from "../../components/define.ts";
import { Melee } from "../../components/melee.ts";
import { PlayerControl } from "../../components/player.ts";
import { boxOf, componentOf } from "../../ecs/entities.ts";
import { EMPTY, List } from "../../ecs/list.ts";
import { findVictims, isTriggered, noteUse, strike, weaponsOf } from "../combat/weapons.ts";
import { defineSystem } from "../world/system.ts";
import type { Damageable, World } from "../world/world.ts";

type Weapon = Component<typeof Melee>;

export const melee = defineSystem({
  name: "melee",
  phase: "actions",
  components: [Melee],
  setup({ world, each, addAction }) {
    const victims = new List<Damageable>();

    function swing(weapon: Weapon, onlyToHit: boolean): void {
      findVictims(world, weapon.entity, weapon.settings, reachOf(world, weapon), victims);
      if (onlyToHit && victims.length === 0) return;
      // What the swing sets off may swing too.
      const struck = victims.length > 0 ? victims.toArray() : EMPTY;
      noteUse(world, weapon);
      for (const { entity } of struck) strike(world, weapon.entity, entity, weapon.settings);
    }

    each(Melee, (weapon) => {
      if (isTriggered(world, weapon)) swing(weapon, weapon.settings.trigger === "auto");
    });
    addAction(Attack, ({ self }, { weapon: id }) => {
      for (const weapon of weaponsOf(world, self, Melee, id)) swing(weapon, false);
    });
  },
});

/** From the owner's middle to `range` beyond its box, on the side that it faces or aims at. */
function reachOf(world: World, { entity, settings: { range, facingOnly } }: Weapon) {
  const area = boxOf(world, entity, world.area);
  if (!facingOnly) return area.pad(range);
  const aim = componentOf(world, entity, PlayerControl)?.state;
  const upward = Math.round(aim?.aimY ?? 0);
  const across = aim && upward !== 0 ? Math.round(aim.aimX) : world.facing[entity];
  const middleX = (area.left + area.right) / 2;
  const middleY = (area.bottom + area.top) / 2;
  return area.set(
    across > 0 ? middleX : area.left + across * range,
    upward > 0 ? middleY : area.bottom + upward * range,
    across < 0 ? middleX : area.right + across * range,
    upward < 0 ? middleY : area.top + upward * range,
  );
}
