import type { ParametersOf } from "../../shared/actions/define.ts";
import { type Effect, effectActions } from "../../shared/actions/effects.ts";
import type { JumpSelf, Launch, SetVelocity } from "../../shared/actions/motion.ts";
import { Melee } from "../../shared/components/melee.ts";
import { Path } from "../../shared/components/path.ts";
import { Patrol } from "../../shared/components/patrol.ts";
import { PlayerControl } from "../../shared/components/player.ts";
import { Projectile } from "../../shared/components/projectile.ts";
import { Shooter } from "../../shared/components/shooter.ts";
import type { Trigger } from "../../shared/components/weapon-fields.ts";
import {
  archetypeOf,
  componentOf,
  componentsOf,
  isAlive,
  placeStatics,
  removeComponents,
} from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, CHARACTER, STATIC } from "../../shared/ecs/flags.ts";
import type { CompiledLevel } from "../../shared/level/compiled-level.ts";
import { matchCollisionRules, type RuleRunner } from "../../shared/physics/contacts/collision-rules.ts";
import { findContacts } from "../../shared/physics/contacts/find-contacts.ts";
import { timeToWall } from "../../shared/physics/contacts/time-to-wall.ts";
import { heldIntents, stepCharacter } from "../../shared/physics/controllers/character.ts";
import { followPath } from "../../shared/physics/controllers/path.ts";
import { steerPatrol } from "../../shared/physics/controllers/patrol.ts";
import { jumpSelf, launch, setCourse, turn } from "../../shared/physics/movement/impulses.ts";
import { beginMovement, moveFlyers, stepBodies } from "../../shared/physics/movement/move.ts";
import { PhysicsWorld } from "../../shared/physics/physics-world.ts";
import type { Action } from "../../shared/schema/fields.ts";
import { effectAt } from "../../shared/simulation/world/effect-events.ts";
import { toTicks } from "../../shared/time.ts";

const EFFECTS = new Set(effectActions.map(({ action }) => action));

/** The client's own run of the shared physics, ahead of the server by the steps that are still on their way. */
export class Prediction {
  readonly space: PhysicsWorld<CompiledLevel>;
  /** The character that this client controls. */
  own = NONE;
  /** What only prediction has destroyed so far. */
  readonly destroyed = new Set<number>();
  /** Where effects go while a step runs for the first time. Running it again shows nothing. */
  private show: ((effect: Effect) => void) | undefined;
  /** By the index of the weapon's part, the step at which it can next be used. */
  private readonly weaponsReadyAt: number[] = [];

  constructor(
    level: CompiledLevel,
    private readonly actions: readonly string[],
  ) {
    this.space = new PhysicsWorld(level);
    placeStatics(this.space);
  }

  removeStatic(entity: number): void {
    this.destroyed.delete(entity);
    if (!(this.space.flags[entity] & STATIC)) return;
    this.space.flags[entity] = 0;
    removeComponents(this.space, entity);
  }

  undoDestruction(): void {
    for (const entity of this.destroyed) if (this.space.flags[entity] & STATIC) this.space.flags[entity] |= ALIVE;
    this.destroyed.clear();
  }

  /** The server's tick in the same order, less all that a client cannot know. */
  step(number: number, input: number, show?: (effect: Effect) => void): void {
    const { space } = this;
    this.show = show;
    for (const patrol of componentsOf(space, Patrol)) steerPatrol(space, patrol);
    beginMovement(space);
    for (const path of componentsOf(space, Path)) if (isAlive(space, path.entity)) followPath(space, path);
    moveFlyers(space);
    stepBodies(space);

    const character = componentOf(space, this.own, PlayerControl);
    if (character) {
      const held = heldIntents(this.actions, input);
      character.state.pressed = held & ~character.state.held;
      character.state.held = held;
      stepCharacter(space, character);
    }
    findContacts(space);
    matchCollisionRules(space, this.runRule);
    for (const shot of componentsOf(space, Projectile))
      if (timeToWall(space, shot) <= 1) space.flags[shot.entity] &= ~ALIVE;
    if (show) this.showAttacks(number, input);
    space.tick++;
  }

  /** A rule with conditions depends on what only the server knows. */
  private readonly runRule: RuleRunner = (rule, self, other) => {
    if (rule.if.length === 0) for (const action of rule.actions) this.runAction(action, self, other);
  };

  private runAction(action: Action, self: number, other: number): void {
    const { space } = this;
    const target = action.target === "other" ? other : (action.target ?? "self") === "self" ? self : NONE;
    if (target === NONE) return;
    const moves = !(space.flags[target] & STATIC);
    const parameters: unknown = action;
    if (action.action === "jump_self") jumpSelf(space, self, parameters as ParametersOf<typeof JumpSelf>);
    if (action.action === "launch") launch(space, target, (parameters as ParametersOf<typeof Launch>).height);
    if (action.action === "set_velocity" && moves)
      setCourse(space, target, parameters as ParametersOf<typeof SetVelocity>);
    if (action.action === "turn" && moves) turn(space, target);

    if (self !== this.own && other !== this.own) return;
    if (action.action === "destroy") this.destroy(target);
    // A line of text may be meant for another player.
    if (EFFECTS.has(action.action) && action.action !== "say") this.show?.(effectAt(space, target, action));
  }

  /** A coin goes as it is touched. A death waits for the server, since taking one back would be too cruel. */
  private destroy(entity: number): void {
    const { space } = this;
    if (!isAlive(space, entity) || space.flags[entity] & CHARACTER) return;
    space.flags[entity] &= ~ALIVE;
    this.destroyed.add(entity);
    this.animate(entity, "die");
    for (const rule of archetypeOf(space, entity).preset.onDeath) {
      const effects = rule.if.length === 0 ? rule.actions.filter(({ action }) => EFFECTS.has(action)) : [];
      for (const action of effects) this.runAction(action, entity, this.own);
    }
  }

  /** The swing and its sound come at once; what it hits is for the server to say. */
  private showAttacks(number: number, input: number): void {
    (this.space.components[this.own] ?? []).forEach(({ type, settings }, index) => {
      if (type !== Melee && type !== Shooter) return;
      const { trigger, input: action, cooldown, onUse } = settings as Trigger;
      const isHeld = trigger === "input" && input & (1 << this.actions.indexOf(action));
      if (!isHeld || number < (this.weaponsReadyAt[index] ?? 0)) return;
      this.weaponsReadyAt[index] = number + toTicks(cooldown);
      this.animate(this.own, "attack");
      for (const effect of onUse) if (EFFECTS.has(effect.action)) this.runAction(effect, this.own, NONE);
    });
  }

  private animate(entity: number, name: string): void {
    const { space } = this;
    if (archetypeOf(space, entity).preset.sprite?.animations[name])
      this.show?.(effectAt(space, entity, { action: "animate", name }));
  }
}
