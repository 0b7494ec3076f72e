import { z } from "zod";
import { defineComponent } from "./define.ts";

export const Team = defineComponent({
  type: "TeamComponent",
  description:
    "Takes a side, so that its attacks and its team's spare each other. What it spawns is on its side. Without " +
    "this, an object is on its player's team, or on none.",
  fields: { team: z.string().min(1).describe("Any name; `players` is the players' team in a game with no `teams`.") },
});
