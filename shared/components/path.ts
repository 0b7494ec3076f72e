import { z } from "zod";
import { seconds, speed, vector } from "../schema/fields.ts";
import { defineComponent } from "./define.ts";

export const Path = defineComponent({
  type: "PathComponent",
  description: "Follows a fixed route, through anything. A solid on a path carries its riders.",
  moves: "self",
  fields: {
    points: z
      .array(vector)
      .default([])
      .describe("Relative to where it is placed, which is the first point whether listed or not."),
    speed: speed.default(30).describe("Units a second."),
    mode: z.enum(["pingpong", "loop", "once"]).default("pingpong").describe("What it does at the last point."),
    pause: seconds.default(0).describe("How long it rests at each point."),
  },
  /** Where the route starts, and how far along it the object was at the tick `since`. */
  state: () => ({ x: 0, y: 0, since: 0, covered: 0 }),
});
