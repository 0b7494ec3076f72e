import type { ParametersOf } from "../../actions/define.ts";
import { Modify } from "../../actions/life.ts";
import type { Part } from "../../components/define.ts";
import { Path } from "../../components/path.ts";
import { Patrol } from "../../components/patrol.ts";
import { isAlive, kindOf } from "../../ecs/entities.ts";
import type { StoredPart } from "../../ecs/entity-store.ts";
import { carryProgress } from "../../physics/controllers/path.ts";
import { toTicks } from "../../time.ts";
import { loosen } from "../lifecycle/spawn.ts";
import { forEachTarget } from "../rules/targets.ts";
import { defineSystem } from "../world/system.ts";

interface Change {
  part: StoredPart;
  action: ParametersOf<typeof Modify>;
  endsAt: number;
}

export const powerUps = defineSystem({
  name: "power-ups",
  setup({ world, addCollisionMapping, onTick }) {
    let changes: Change[] = [];
    let revision = 0;
    const isGone = ({ part }: Change): boolean => !world.parts[part.entity].includes(part);
    const isOver = (change: Change): boolean => world.tick >= change.endsAt || isGone(change);

    /** Settings are shared between objects, so the part gets a copy with its changes laid over, oldest first. */
    function refresh(part: StoredPart): void {
      const { entity } = part;
      const base = kindOf(world, entity).components[world.parts[entity].indexOf(part)].settings;
      const sets = changes.filter((change) => change.part === part).map(({ action }) => action.set);
      const settings = sets.length === 0 ? base : Object.assign({}, base, ...sets);
      if (part.type === Path) carryProgress(world, part as Part as Part<typeof Path>, settings);
      part.settings = settings;
      world.revisions.set(entity, ++revision);
    }

    function modify(entity: number, action: Change["action"]): void {
      if (!isAlive(world, entity)) return;
      loosen(world, entity);
      for (const part of world.parts[entity].filter(({ type }) => type.type === action.component)) {
        const endsAt = world.tick + toTicks(action.seconds ?? Number.POSITIVE_INFINITY);
        changes = changes.filter((change) => change.part !== part || change.action !== action);
        changes.push({ part, action, endsAt });
        refresh(part);
        // A field with a live value, as `health` has, is set once and then left to the game.
        for (const [key, value] of Object.entries(action.set)) if (key in part.state) part.state[key] = Number(value);
        if (part.type === Patrol && action.set.direction)
          world.facing[entity] = action.set.direction === "left" ? -1 : 1;
      }
    }

    addCollisionMapping(Modify, (event, action) => forEachTarget(world, event, action, modify));
    onTick(() => {
      if (!changes.some(isOver)) return;
      const ended = changes.filter(isOver);
      changes = changes.filter((change) => !isOver(change));
      for (const change of ended) if (!isGone(change)) refresh(change.part);
    });
  },
});
