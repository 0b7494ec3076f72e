import { z } from "zod";
import { added } from "../schema/added.ts";
import { seconds, speed } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const PlayerControl = defineComponent({
  type: "PlayerComponent",
  description: "Makes the object a character that a player controls.",
  moves: "body",
  fields: {
    walkSpeed: speed.default(30).describe("Units a second."),
    maxJumpHeight: z.number().min(0).default(20).describe("The peak while jump is held; letting go peaks lower."),
    coyoteTime: seconds.default(0.1).describe("How long after walking off an edge a jump still works."),
    jumpBuffer: seconds.default(0.08).describe("How long before landing a press of jump still counts."),
    acceleration: z.number().positive().optional().describe("Units a second squared. Default: speed changes at once."),
    extraJumps: z.int().min(0).default(0).describe("Jumps in the air before it must land."),
    wallJump: z.boolean().default(false).describe("Slides down a wall that it presses against, and can jump off it."),
    wallSlideSpeed: speed.default(60).describe("The fastest that it slides down a wall."),
    dashSpeed: speed.default(0).describe("Above 0, `dash` bursts ahead at this speed, once between landings."),
    dashTime: seconds.default(0.15).describe("How long a dash lasts."),
    dashCooldown: seconds.default(0.5).describe("From the start of one dash to the next."),
    climbSpeed: speed.default(60).describe("On ladders. 0 cannot climb."),
    dropThrough: z.boolean().default(false).describe("`down` drops through one-way platforms."),
    autoRun: z
      .boolean()
      .default(false)
      .describe("Runs by itself the way that it faces. A wall jump turns it until it lands."),
    topDown: z.boolean().default(false).describe("Moves freely in eight directions, with no gravity and no jump."),
    liftBoost: added(
      z.boolean().default(false).describe("A jump adds the speed of what it stands on, unless that sinks."),
    ),
    turnSpeed: added(
      z
        .number()
        .min(0)
        .default(0)
        .describe("Above 0, with `topDown`: left and right turn it, in degrees a second, up drives and down brakes."),
    ),
    grip: added(
      z
        .number()
        .min(0)
        .max(1)
        .default(1)
        .describe("With `turnSpeed`: the share of its sideways speed lost in a tenth of a second. Below 1 it skids."),
    ),
  },
  // Times are counted in the character's own input frames, so that prediction needs no clock.
  state: () => ({
    held: 0,
    pressed: 0,
    coyoteTicks: 0,
    bufferTicks: 0,
    airJumps: 0,
    /** 1 while letting go of jump would cut the rise short. */
    rising: 0,
    /** The side of the wall last pressed against, -1 or 1, for as long as `wallTicks` lasts. */
    wall: 0,
    wallTicks: 0,
    /** 1 while wall jumps have turned an auto-runner round, which landing undoes. */
    offCourse: 0,
    dashTicks: 0,
    dashWait: 0,
    dashSpent: 0,
    climbing: 0,
    /** The last direction pressed, which is where a top-down character aims. */
    aimX: 0,
    aimY: 0,
    /** With `turnSpeed`: degrees anticlockwise from the right. */
    heading: 0,
    /** With `liftBoost`: the velocity of what it last stood on, and 1 while a jump keeps that. */
    liftX: 0,
    liftY: 0,
    boosted: 0,
  }),
  inputs: ({ autoRun, topDown, maxJumpHeight, dropThrough, dashSpeed, turnSpeed }) => [
    ...(autoRun && !(topDown && turnSpeed > 0) ? [] : ["left", "right"]),
    ...(topDown ? ["up", "down"] : []),
    ...(!topDown && maxJumpHeight > 0 ? ["jump"] : []),
    ...(dropThrough ? ["down"] : []),
    ...(dashSpeed > 0 ? ["dash"] : []),
  ],
});
