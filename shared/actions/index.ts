import { After } from "./after.ts";
import type { ActionType } from "./define.ts";
import { effectActions } from "./effects.ts";
import { Attack, ChangeHealth, Destroy, Modify, Replace, Spawn } from "./life.ts";
import { Branch, ChangeCounter, Choose, SetCounter, Signal } from "./logic.ts";
import { Attach, Detach, JumpSelf, Launch, Push, Reset, SetVelocity, Teleport, Turn } from "./motion.ts";
import { ChangeLives, ChangeScore, Checkpoint, GoToLevel, Lose, SetScore, SetTeam, Win } from "./progress.ts";

export const builtInActions: readonly ActionType[] = [
  ...[JumpSelf, Launch, SetVelocity, Turn, Teleport, Push, Reset, Attach, Detach],
  ...[ChangeHealth, Destroy, Spawn, Replace, Modify, Attack],
  ...[ChangeScore, SetScore, SetTeam, ChangeLives, Checkpoint, Win, Lose, GoToLevel],
  ...[ChangeCounter, SetCounter, Signal, Branch, Choose, After],
  ...effectActions,
];
