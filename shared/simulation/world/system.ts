import type { ActionType } from "../../actions/define.ts";
import type { Component, ComponentType } from "../../components/define.ts";
import type { Side } from "../../format/rules.ts";
import type { Action, Target, Vector } from "../../schema/fields.ts";
import type { Player } from "./player.ts";
import type { World } from "./world.ts";

/** The order of a tick. Within a phase, systems run in the order of the engine's list, plugins last. */
export const PHASES = ["input", "behaviour", "movement", "contacts", "actions", "lifecycle", "outcome"] as const;
export type Phase = (typeof PHASES)[number];

/** Why actions are running. The object is reused, so copy what must outlive the handler. */
export interface ActionEvent {
  /** The owner of the rule. */
  self: number;
  /** What it touched, was hurt by or heard from; -1 if nothing. */
  other: number;
  /** In a collision, the owner's side. */
  side: Side | undefined;
  /** The acting player: the owner's, or else the other's. */
  player: Player | undefined;
}

export type InputHandler = (player: Player, on: boolean) => void;
export type ActionHandler<Parameters = Action> = (event: ActionEvent, parameters: Parameters) => void;

/** What a system sets itself up with, once for each world. */
export interface SystemContext {
  world: World;
  /** Hears an input action; `on` tells a press from a release. */
  addMapping(action: string, handler: InputHandler): void;
  /** Carries out an action, whether a collision or any other trigger runs it. */
  addAction(action: string, handler: ActionHandler): void;
  addAction<Parameters>(action: ActionType<Parameters>, handler: ActionHandler<Parameters>): void;
  /** @deprecated The former name of `addAction`. */
  addCollisionMapping: SystemContext["addAction"];
  /** Runs once a tick, in the system's phase. */
  onTick(run: () => void): void;
  /** Runs each tick for every living object's component of a type. */
  each<Type extends ComponentType>(type: Type, visit: (component: Component<Type>) => void): void;
  /** Runs when an object with a component of a type appears. */
  onSpawn<Type extends ComponentType>(type: Type, start: (component: Component<Type>) => void): void;

  partOf<Type extends ComponentType>(entity: number, type: Type): Component<Type> | undefined;
  /** The player who controls or spawned an object. */
  playerOf(entity: number): Player | undefined;
  /** The objects that a `target` parameter names. */
  targetsOf(event: ActionEvent, target: Target): number[];
  /** In a collision, the direction in which the other's surface faces the owner, of length 1. */
  normalOf(event: ActionEvent): Vector | undefined;
  /** Runs actions, written as in a game file, with `self` as their owner. */
  run(actions: readonly Action[], self: number, other?: number): void;
  /** From 0 up to 1, seeded, so that replays stay true. */
  random(): number;
}

export interface System {
  readonly name: string;
  /** Default: `behaviour`. */
  readonly phase?: Phase;
  /** What it works on. The input actions that it maps are valid in levels that have one of these. */
  readonly components?: readonly ComponentType[];
  setup(context: SystemContext): void;
}

export const defineSystem = (system: System): System => system;
