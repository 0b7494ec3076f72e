import type { Component } from "../../components/define.ts";
import { Melee } from "../../components/melee.ts";
import { PlayerControl } from "../../components/player.ts";
import { Rival, type Tactic } from "../../components/rival.ts";
import { Shooter } from "../../components/shooter.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { facesEdge, facesWall } from "../../physics/controllers/patrol.ts";
import { Pathfinder } from "../../physics/pathfinding/pathfinder.ts";
import { nearestFoe } from "../combat/targeting.ts";
import { chooseTactic, directionsFor } from "../players/tactics.ts";
import { bitOf, setInput } from "../world/input.ts";
import type { Skill } from "../world/lineup.ts";
import type { BotState } from "../world/player.ts";
import { random } from "../world/random.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

/**
 * `thinkTicks` pass between two decisions: at `normal`, about as fast as a person reacts. `aggression` is the share of
 * its chances to attack, or to press what a tactic says, that a rival takes.
 */
const TUNING: Record<Skill, { thinkTicks: number; aggression: number }> = {
  easy: { thinkTicks: 26, aggression: 0.25 },
  normal: { thinkTicks: 14, aggression: 0.45 },
  hard: { thinkTicks: 7, aggression: 0.8 },
};
const JUMP_HOLD_TICKS = 22;
/** Ticks for which a rival that cannot reach its foe keeps one heading, to find a way round. */
const DETOUR_TICKS = 70;
/** Units of height within which a foe counts as on the same floor. */
const SAME_FLOOR = 20;
const EVERYWHERE = { range: Number.POSITIVE_INFINITY };

/** Computer players. They press the same inputs as people do, and get no more than people get. */
export const rivals = defineSystem({
  name: "rivals",
  phase: "input",
  setup({ world, onTick }) {
    const { computers = world.level.data.config.rivals, skill = "normal" } = world.lineup;
    if (computers === 0) return;
    const { thinkTicks, aggression } = TUNING[skill];
    const pathfinder = new Pathfinder(world, world.level.extent, world.level.data.level.tiles[0]);
    onTick(() => {
      pathfinder.recheck();
      for (const player of world.players) {
        if (!player.computer || player.character === NONE) continue;
        const { bot, character } = player;
        const rival = componentOf(world, character, Rival);
        const decides = (world.tick + player.seat) % thinkTicks === 0;
        if (decides) {
          const tactic = rival && chooseTactic(world, rival, pathfinder);
          if (tactic) followTactic(world, rival, tactic, bot, aggression);
          else fight(world, character, bot, aggression);
        }
        // What a tactic presses is up for the tick of a decision, so that each one is a new press.
        const held = rival?.state.hasTactic
          ? directionsFor(world, rival, pathfinder) | (decides ? 0 : bot.plan)
          : bot.plan;
        if ((held !== 0 || !rival) && mustJump(world, character, bot)) startJump(world, bot);
        setInput(player, held | (world.tick < bot.jumpUntil ? bitOf(world, "jump") : 0));
      }
    });
  },
});

function followTactic(
  world: World,
  { entity, state }: Component<typeof Rival>,
  tactic: Tactic,
  bot: BotState,
  aggression: number,
): void {
  const presses = tactic.press.length > 0 && random(world) < aggression;
  bot.plan = presses ? tactic.press.reduce((plan, input) => plan | bitOf(world, input), 0) : 0;
  const dy = state.toY - world.y[entity];
  bot.wantsDown = Number(dy <= -SAME_FLOOR);
  const isTopDown = componentOf(world, entity, PlayerControl)?.settings.topDown;
  if (!isTopDown && dy >= SAME_FLOOR && world.vy[entity] <= 0) startJump(world, bot);
}

function fight(world: World, self: number, bot: BotState, aggression: number): void {
  const foe = nearestFoe(world, self, EVERYWHERE);
  bot.plan = 0;
  if (foe === NONE) return;
  const dx = world.x[foe] - world.x[self];
  const dy = world.y[foe] - world.y[self];
  const isLevel = Math.abs(dy) < SAME_FLOOR;
  const roams = componentOf(world, self, PlayerControl)?.settings.topDown === true;

  const isStuck = facesWall(world, self) && random(world) < 0.25;
  if (isStuck || (!isLevel && !roams && Math.abs(dx) < SAME_FLOOR && world.tick >= bot.detourUntil)) {
    bot.heading = isStuck ? -world.facing[self] : random(world) < 0.5 ? -1 : 1;
    bot.detourUntil = world.tick + Math.round(DETOUR_TICKS * (0.5 + random(world)));
  }
  if (world.tick >= bot.detourUntil || (isLevel && Math.abs(dx) < 3 * SAME_FLOOR)) bot.heading = dx < 0 ? -1 : 1;
  bot.wantsDown = Number(dy <= -SAME_FLOOR);
  bot.plan = bitOf(world, bot.heading < 0 ? "left" : "right");
  if (!isLevel) bot.plan |= bitOf(world, dy < 0 ? "down" : "up");

  // In the air this is its extra jump, saved for the top of the arc.
  const wantsUp = dy >= SAME_FLOOR ? random(world) < 0.7 : world.ground[self] === NONE && !bot.wantsDown && dy > 0;
  if (wantsUp && world.vy[self] <= 0) startJump(world, bot);
  if (random(world) < aggression) bot.plan |= attacksInReach(world, self, dx, isLevel);
}

function attacksInReach(world: World, self: number, dx: number, isLevel: boolean): number {
  const melee = componentOf(world, self, Melee)?.settings;
  const shooter = componentOf(world, self, Shooter)?.settings;
  const swings = melee && isLevel && Math.abs(dx) < melee.range + 2 * world.width[self];
  const shoots = shooter && (isLevel || shooter.aim === "nearest") && Math.abs(dx) < shooter.range;
  return swings ? bitOf(world, melee.input) : shoots ? bitOf(world, shooter.input) : 0;
}

const mustJump = (world: World, self: number, bot: BotState): boolean =>
  world.ground[self] !== NONE && (facesWall(world, self) || (!bot.wantsDown && facesEdge(world, self)));

/** A jump needs a tick with the button up before it. */
function startJump(world: World, bot: BotState): void {
  if (world.tick > bot.jumpUntil) bot.jumpUntil = world.tick + JUMP_HOLD_TICKS;
}
