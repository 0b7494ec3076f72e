import { Body } from "./body.ts";
import { Chase } from "./chase.ts";
import { Conveyor } from "./conveyor.ts";
import type { ComponentType } from "./define.ts";
import { Health } from "./health.ts";
import { Ladder } from "./ladder.ts";
import { Lifetime } from "./lifetime.ts";
import { Melee } from "./melee.ts";
import { Path } from "./path.ts";
import { Patrol } from "./patrol.ts";
import { PlayerControl } from "./player.ts";
import { Projectile } from "./projectile.ts";
import { Proximity } from "./proximity.ts";
import { Rival } from "./rival.ts";
import { Sequence } from "./sequence.ts";
import { Shooter } from "./shooter.ts";
import { Sign } from "./sign.ts";
import { SpawnPoint } from "./spawn-point.ts";
import { Spawner } from "./spawner.ts";
import { Team } from "./team.ts";
import { Timer } from "./timer.ts";
import { Zone } from "./zone.ts";

export const builtInComponents: readonly ComponentType[] = [
  ...[PlayerControl, Body, Patrol, Chase, Path, Ladder, Conveyor, Zone],
  ...[Health, Lifetime, Melee, Shooter, Projectile, Proximity, Team, Rival],
  ...[Timer, Sequence, Spawner, SpawnPoint, Sign],
];
