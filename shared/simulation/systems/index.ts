import type { System } from "../world/system.ts";
import { attachments } from "./attachments.ts";
import { bodies } from "./bodies.ts";
import { bounds } from "./bounds.ts";
import { branches } from "./branches.ts";
import { characters } from "./characters.ts";
import { chase } from "./chase.ts";
import { collisions, contacts } from "./collisions.ts";
import { conditionRules } from "./condition-rules.ts";
import { counters } from "./counters.ts";
import { delays } from "./delays.ts";
import { effects } from "./effects.ts";
import { health } from "./health.ts";
import { holds } from "./holds.ts";
import { impulses } from "./impulses.ts";
import { inputRules } from "./input-rules.ts";
import { inputs } from "./inputs.ts";
import { lifecycle } from "./lifecycle.ts";
import { lifetimes } from "./lifetimes.ts";
import { melee } from "./melee.ts";
import { outcomes } from "./outcomes.ts";
import { patrols } from "./patrols.ts";
import { platforms } from "./platforms.ts";
import { powerUps } from "./power-ups.ts";
import { projectiles } from "./projectiles.ts";
import { proximity } from "./proximity.ts";
import { questions } from "./questions.ts";
import { respawn } from "./respawn.ts";
import { rivals } from "./rivals.ts";
import { scores } from "./scores.ts";
import { sequences } from "./sequences.ts";
import { shooters } from "./shooters.ts";
import { signals } from "./signals.ts";
import { spawners } from "./spawners.ts";
import { switchMain } from "./switch-main.ts";
import { teleport } from "./teleport.ts";
import { timers } from "./timers.ts";

/** The tick, a phase to a line. */
export const builtInSystems: readonly System[] = [
  ...[rivals, inputs, holds, switchMain, inputRules, questions],
  ...[powerUps, timers, delays, sequences, spawners, patrols, chase],
  ...[platforms, bodies, characters, attachments],
  ...[contacts],
  ...[collisions, melee, shooters, projectiles, proximity, conditionRules],
  ...[impulses, teleport, health, scores, counters, signals, branches, effects],
  ...[lifetimes, bounds, respawn, lifecycle],
  ...[outcomes],
];

/** Those that move nothing between one rule and the next, other than by an action. Their rules use `dynamicIndex`. */
export const stillSystems: ReadonlySet<System> = new Set([
  ...[rivals, inputRules, timers, delays, sequences, spawners],
  ...[collisions, conditionRules, lifecycle],
]);
