import { z } from "zod";
import type { Action, ComponentDef, Vector } from "../../../../shared/schema/fields.ts";
import { componentOf, isBody, noteSpawn, type OogaConversion } from "./conversion.ts";
import { expect, list, number, type OogaObject, text } from "./source.ts";

export const FRAMES_A_SECOND = 60;
const DEFAULT_GRAV_ACCEL = 20;
export const GRAVITY = DEFAULT_GRAV_ACCEL * FRAMES_A_SECOND;
/** ooga does not limit the speed of a fall. */
const UNLIMITED_FALL = 100_000;

const movement = z.object({
  maxSpeed: number(100),
  jumpHeight: number(200),
  jumpTime: number(0.4),
  gravAccel: number(DEFAULT_GRAV_ACCEL),
  direction: number(1),
  horizontalStatus: text,
});
const step = z.object({ action: text, input: text, payload: text });
const player = z.object({ actionMappings: list(step) });
const sequence = z.object({ actionSequence: list(step), actionTime: list(number(0)) });

const MOVES = new Map([
  ["MoveLeft", "left"],
  ["MoveRight", "right"],
  ["Jump", "jump"],
]);

/** A character that starts as `RUNNING` runs until it is first steered. */
const TAKE_OVER = ["left", "right"].map((input) => ({
  input,
  actions: [{ action: "modify", component: "PlayerComponent", set: { autoRun: false } }],
}));

export function settingsOf<Schema extends z.ZodType>(object: OogaObject, type: string, schema: Schema) {
  const component = componentOf(object, type);
  return component && expect(schema, component, `the ${type} of "${object.name}"`);
}

const round = (value: number): number => Math.round(value * 1e4) / 1e4;

/** Without a `MovementComponent`, an object neither walks nor falls. */
const movementOf = (object: OogaObject) =>
  settingsOf(object, "MovementComponent", movement) ?? movement.parse({ maxSpeed: 0, gravAccel: 0 });

/** Reads `"preset,dx,dy,cooldown"`. */
function spawnOf(conversion: OogaConversion, owner: OogaObject, payload: string): { action: Action; cooldown: number } {
  const [name, ...rest] = payload.split(",").map((part) => part.trim());
  const [x = 0, y = 0, cooldown = 0] = rest.map(Number);
  if (!name || [x, y, cooldown].some(Number.isNaN)) {
    throw new Error(`"${owner.name}" has the payload "${payload}", where "preset,dx,dy,cooldown" is expected`);
  }
  noteSpawn(conversion, owner, name);
  return { action: { action: "spawn", name, offset: { x, y } }, cooldown: Math.max(cooldown, 0) };
}

/** A character's `PlayerComponent`, and the rules for the inputs that spawn things. */
export function controlsOf(
  conversion: OogaConversion,
  object: OogaObject,
): { components: ComponentDef[]; onInput: object[] } {
  const mappings = settingsOf(object, "PlayerComponent", player)?.actionMappings;
  if (!mappings) return { components: [], onInput: [] };
  const onInput = mappings.flatMap(({ action, input, payload }) => {
    const move = MOVES.get(action);
    if (move) conversion.inputs.set(input, move);
    else if (action === "SpawnObject") {
      const name = conversion.inputs.get(input) ?? (input || "attack");
      conversion.inputs.set(input, name);
      const { action, cooldown } = spawnOf(conversion, object, payload);
      return { input: name, when: cooldown > 0 ? "hold" : "press", cooldown, actions: [action] };
    } else conversion.warnings.push(`"${object.name}" has the unknown input action "${action}", which is left out`);
    return [];
  });
  const has = (wanted: string) => mappings.some(({ action }) => action === wanted);
  const { maxSpeed, jumpHeight, jumpTime, gravAccel, horizontalStatus } = movementOf(object);
  const steers = has("MoveLeft") || has("MoveRight");
  const runs = horizontalStatus === "RUNNING";
  if (has("MoveLeft") !== has("MoveRight"))
    conversion.warnings.push(`"${object.name}" now walks both ways, not just one`);
  // ooga's `jumpHeight` is not the peak: with `jumpTime` it only gives the speed of take-off.
  const jumps = has("Jump") && gravAccel > 0 && jumpTime > 0;
  const peak = jumps ? (jumpHeight / jumpTime) ** 2 / (2 * gravAccel * FRAMES_A_SECOND) : 0;
  if (has("Jump") && !jumps) conversion.warnings.push(`"${object.name}" has no gravity, so it cannot jump`);
  const walkSpeed = steers || runs ? Math.abs(maxSpeed) : 0;
  const autoRun = runs || undefined;
  return {
    components: [{ type: "PlayerComponent", walkSpeed, maxJumpHeight: round(peak), autoRun }],
    onInput: runs && steers ? [...onInput, ...TAKE_OVER] : onInput,
  };
}

function stepsOf(conversion: OogaConversion, object: OogaObject): object[] {
  const { actionSequence = [], actionTime = [] } = settingsOf(object, "MovementSequenceComponent", sequence) ?? {};
  const { maxSpeed } = movementOf(object);
  const speeds = new Map([
    ["move_left", 0 - maxSpeed],
    ["move_right", maxSpeed],
    ["stand_still", 0],
  ]);
  return actionSequence.map(({ action, payload }, index) => {
    const time = actionTime[index] ?? -1;
    const wait = time < 0 ? { randomWait: 1 } : { wait: time };
    if (speeds.has(action)) return { actions: [{ action: "set_velocity", x: speeds.get(action) }], ...wait };
    if (action === "spawn_object") return { actions: [spawnOf(conversion, object, payload).action], ...wait };
    conversion.warnings.push(`"${object.name}" has the unknown step "${action}", so it only waits then`);
    return wait;
  });
}

export function motionOf(
  conversion: OogaConversion,
  object: OogaObject,
): { components: ComponentDef[]; velocity?: Vector } {
  const { gravAccel, maxSpeed, direction, horizontalStatus } = movementOf(object);
  const steps = stepsOf(conversion, object);
  const body = {
    type: "BodyComponent",
    gravityScale: round(gravAccel / DEFAULT_GRAV_ACCEL),
    maxFallSpeed: UNLIMITED_FALL,
  };
  const running = { x: maxSpeed * Math.sign(direction), y: object.velocity?.y ?? 0 };
  return {
    components: [
      ...(isBody(object) ? [body] : []),
      ...(steps.length > 0 ? [{ type: "SequenceComponent", steps }] : []),
    ],
    velocity: horizontalStatus === "RUNNING" ? running : (object.velocity ?? undefined),
  };
}
