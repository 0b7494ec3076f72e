import { PlayerControl } from "../../components/player.ts";
import { Team } from "../../components/team.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import { heldIntents } from "../../physics/controllers/character.ts";
import { setHeading } from "../../physics/controllers/vehicle.ts";
import { spawn } from "../lifecycle/spawn.ts";
import type { CharacterSlot, Player } from "../world/player.ts";
import type { World } from "../world/world.ts";
import { chooseSpawnPoint } from "./spawn-points.ts";

export function addSlot(world: World, spawnDef: SpawnDef, player: Player | undefined): CharacterSlot {
  const slot: CharacterSlot = {
    spawnDef,
    archetype: spawnDef.archetype,
    player,
    entity: NONE,
    returnsAt: 0,
    checkpoint: undefined,
    lastHit: undefined,
  };
  world.slots.push(slot);
  enter(world, slot);
  return slot;
}

/** Puts a character in the world: at its checkpoint, or a spawn point, or where the level placed it. */
export function enter(world: World, slot: CharacterSlot): void {
  const { player } = slot;
  const spawnDef = spawnDefOf(slot);
  const checkpoint = slot.checkpoint ?? world.checkpoint;
  const feet = checkpoint ?? chooseSpawnPoint(world, player, spawnDef);
  const placed = feet ? { ...spawnDef, x: feet.x - spawnDef.width / 2, y: feet.y } : spawnDef;
  slot.entity = spawn(world, placed, player?.seat);
  if (checkpoint?.heading) setHeading(world, slot.entity, checkpoint.heading);
  if (player?.slot === slot) passHeldKeys(world, slot, player.held);
}

function spawnDefOf({ spawnDef, archetype }: CharacterSlot): SpawnDef {
  if (archetype === spawnDef.archetype) return spawnDef;
  const { width, height } = archetype.preset;
  return { ...spawnDef, archetype, width, height, x: spawnDef.x + (spawnDef.width - width) / 2 };
}

/** Whether a character is on a player's team, or on none of the game's. */
export function isOpenTo(world: World, { archetype }: SpawnDef, player: Pick<Player, "team">): boolean {
  const { team } = (archetype.components.find(({ type }) => type === Team)?.settings ?? {}) as { team?: string };
  const isAnothers = team !== player.team && world.level.data.config.teams.some(({ name }) => name === team);
  return !isAnothers || !world.corrections.matchesCharactersToTeams;
}

/** Hands a player another character, or none. The keys that they hold go with them. */
export function takeSlot(world: World, player: Player, slot: CharacterSlot | undefined): void {
  if (player.slot) {
    passHeldKeys(world, player.slot, 0);
    if (world.level.data.config.characters === "share") assign(world, player.slot, undefined);
  }
  player.slot = slot;
  if (!slot) return;
  assign(world, slot, player);
  passHeldKeys(world, slot, player.held);
}

export function passHeldKeys(world: World, slot: CharacterSlot, held: number): void {
  const character = componentOf(world, slot.entity, PlayerControl);
  if (!character) return;
  character.state.held = heldIntents(world.actions, held);
  character.state.pressed = 0;
}

function assign(world: World, slot: CharacterSlot, player: Player | undefined): void {
  slot.player = player;
  if (slot.entity !== NONE) world.owner[slot.entity] = player?.seat ?? NONE;
}
