import { NONE } from "../../ecs/entity-store.ts";
import { Player, type ReturnPoint, type Status } from "../world/player.ts";
import type { World } from "../world/world.ts";
import type { StateReader, StateWriter } from "./serializer.ts";
import { readQuestion, writeQuestion } from "./sparse-state.ts";

const STATUSES: readonly Status[] = ["playing", "won", "lost"];

/** What belongs to the level as a whole, and how each player stands. Every client is sent it. */
export function writeLevelState(out: StateWriter, world: World): void {
  out.put("tick", world.tick);
  out.put("nextSerial", world.nextSerial);
  out.put("nextEntity", world.nextEntity);
  out.put("descendantCount", world.descendantCount);
  out.put("status", STATUSES.indexOf(world.status));
  out.putText("nextLevel", world.nextLevel);
  writeCheckpoint(out, world, world.checkpoint);
  out.putList("population", world.population);
  out.putCounters(world.counters);
  for (let i = 0; i < world.teamScores.length; i++) out.put("teamScore", world.teamScores[i]);
  out.put("players", world.players.length);
  for (let i = 0; i < world.players.length; i++) writePlayer(out, world.players[i]);
}

export function readLevelState(input: StateReader, world: World): void {
  world.tick = input.take();
  world.nextSerial = input.take();
  world.nextEntity = input.take();
  world.descendantCount = input.take();
  world.status = STATUSES[input.take()];
  world.nextLevel = input.takeText();
  world.checkpoint = readCheckpoint(input, world);
  world.population.set(input.takeList());
  input.takeCounters(world.counters);
  for (let i = 0; i < world.teamScores.length; i++) world.teamScores[i] = input.take();
  world.players.length = world.seats.length = 0;
  for (const player of input.takeMany(() => readPlayer(input))) {
    world.players.push(player);
    world.seats[player.seat] = player;
  }
  world.reserve(world.nextEntity);
}

function writeCheckpoint(out: StateWriter, world: World, point: ReturnPoint | undefined): void {
  out.putPoint("checkpoint", point);
  if (point && world.corrections.keepsCheckpointHeading) out.put("checkpointHeading", point.heading);
}

function readCheckpoint(input: StateReader, world: World): ReturnPoint | undefined {
  const point = input.takePoint();
  return point && { ...point, heading: world.corrections.keepsCheckpointHeading ? input.take() : 0 };
}

function writePlayer(out: StateWriter, player: Player): void {
  out.putIndex("seat", player.seat);
  out.put("computer", Number(player.computer));
  out.putIndex("teamIndex", player.teamIndex);
  out.putText("team", player.team);
  out.put("lives", player.lives);
  out.put("score", player.score);
  out.put("deaths", player.deaths);
  out.put("status", STATUSES.indexOf(player.status));
  out.put("place", player.place);
  out.putIndex("finishedAt", player.finishedAt);
  out.putCounters(player.counters);
  writeQuestion(out, player.question);
}

function readPlayer(input: StateReader): Player {
  const player = new Player(
    input.takeIndex(),
    input.take() === 1,
    input.takeIndex(),
    input.takeText() ?? "",
    input.take(),
  );
  player.score = input.take();
  player.deaths = input.take();
  player.status = STATUSES[input.take()];
  player.place = input.take();
  player.finishedAt = input.takeIndex();
  input.takeCounters(player.counters);
  player.question = readQuestion(input);
  return player;
}

/** The character slots that a player has or could take, or with no player all of them. */
export function writeSlots(out: StateWriter, world: World, viewer?: Player): void {
  for (let i = 0; i < world.slots.length; i++) {
    const slot = world.slots[i];
    const { player, lastHit } = slot;
    if (viewer && player && player !== viewer) continue;
    out.putIndex("slot", world.level.characters.indexOf(slot.spawnDef));
    out.putIndex("returnsAs", slot.archetype === slot.spawnDef.archetype ? NONE : slot.archetype.index);
    out.putIndex("player", player?.seat ?? NONE);
    out.put("isControlled", Number(player?.slot === slot));
    out.putIndex("entity", slot.entity);
    out.put("returnsAt", slot.returnsAt);
    writeCheckpoint(out, world, slot.checkpoint);
    // Someone who has left gets no credit, and nor does the next in their seat.
    const hit = lastHit && world.seats[lastHit.by.seat] === lastHit.by ? lastHit : undefined;
    out.putIndex("lastHitBy", hit?.by.seat ?? NONE);
    out.put("lastHitAt", hit?.at ?? 0);
  }
  out.putIndex("slot", NONE);
}

export function readSlots(input: StateReader, world: World): void {
  world.slots.length = 0;
  for (let index = input.takeIndex(); index !== NONE; index = input.takeIndex()) {
    const spawnDef = world.level.characters[index];
    const archetype = world.level.archetypes[input.takeIndex()] ?? spawnDef.archetype;
    const [player, isControlled] = [world.seats[input.takeIndex()], input.take()];
    const [entity, returnsAt, checkpoint] = [input.takeIndex(), input.take(), readCheckpoint(input, world)];
    const [by, at] = [world.seats[input.takeIndex()], input.take()];
    const slot = {
      spawnDef,
      archetype,
      player,
      entity,
      returnsAt,
      checkpoint,
      lastHit: by && { by, at },
    };
    world.slots.push(slot);
    if (player && isControlled) player.slot = slot;
  }
}
