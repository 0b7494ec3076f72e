import { z } from "zod";
import { ORIGIN, seconds, target, targetField, vector } from "../schema/fields.ts";
import { defineAction } from "./define.ts";

const carriedFor = seconds
  .default(0.25)
  .describe("How long something that walks is carried along before it steers again.");

export const JumpSelf = defineAction({
  action: "jump_self",
  description: "The owner jumps. It works in the air, and reaches the height whether or not jump is held.",
  fields: { height: z.number().min(0).optional().describe("Default: the owner's `maxJumpHeight`.") },
});

export const Launch = defineAction({
  action: "launch",
  description: "Throws a body upwards, as a spring does.",
  fields: { height: z.number().min(0).describe("How high it goes."), target: targetField },
});

export const SetVelocity = defineAction({
  action: "set_velocity",
  description: "Sets an object moving, facing the way that it goes.",
  fields: {
    x: z.number().optional().describe("Units a second to the right. Default: as it is."),
    y: z.number().optional().describe("Units a second upwards. Default: as it is."),
    seconds: carriedFor,
    target: targetField,
  },
});

export const Turn = defineAction({
  action: "turn",
  description: "Turns an object round.",
  fields: { target: targetField },
});

export const Teleport = defineAction({
  action: "teleport",
  description: "Moves an object at once.",
  fields: {
    to: z
      .union([target, vector])
      .describe(
        "A point, or an object to stand in, picked at random if several. If that is solid: on top of it, or with no gravity at the nearest free place.",
      ),
    target: targetField,
  },
});

export const Attach = defineAction({
  action: "attach",
  description:
    "The target moves with another object, and is dropped when that dies or leaves. Meanwhile it neither falls nor blocks.",
  fields: {
    to: target.describe("The carrier. Of several, the first."),
    offset: vector.default(ORIGIN).describe("From the carrier's centre to the target's."),
    target: targetField,
  },
});

export const Detach = defineAction({
  action: "detach",
  description: "Drops the target where it is, if it is carried. A body stays on its carrier's side of a wall.",
  fields: { target: targetField },
});

export const Push = defineAction({
  action: "push",
  description: "Adds speed to the target, away from the owner's centre. The owner itself is pushed away from `other`.",
  fields: {
    speed: z.number().describe("Units a second. Negative pulls."),
    seconds: carriedFor,
    target: targetField,
  },
});

export const Reset = defineAction({
  action: "reset",
  description: "The target goes back to where it started or last returned, at rest. If it was carried, it is dropped.",
  fields: { target: targetField },
});
