import { z } from "zod";
import { levelName, targetField, teamName } from "../schema/fields.ts";
import { defineAction } from "./define.ts";

const amount = z.number().default(1).describe("Negative takes away.");

export const ChangeScore = defineAction({
  action: "change_score",
  description: 'Credits the player who controls or spawned the target. A `{ "team" }` is paid once, whatever its size.',
  fields: { amount, target: targetField },
});

export const SetScore = defineAction({
  action: "set_score",
  description: 'Sets the score of the player who controls or spawned the target, or a `{ "team" }`\'s total.',
  fields: { value: z.number().describe("The new score."), target: targetField },
});

export const SetTeam = defineAction({
  action: "set_team",
  description:
    "Moves the target's player, with their score, to a team. It lasts through deaths, to the end of the level.",
  fields: { team: teamName.describe("One of `teams` in `config.json`."), target: targetField },
});

export const ChangeLives = defineAction({
  action: "change_lives",
  description: "Gives the target's player lives, in a game that limits them.",
  fields: { amount, target: targetField },
});

export const Checkpoint = defineAction({
  action: "checkpoint",
  description:
    "From now on the character in this event returns here: at the object that it touched, or else where it stands.",
  fields: {
    everyone: z.boolean().default(false).describe("Sets it for every character, and for players who join later."),
    target: targetField,
  },
});

export const Win = defineAction({
  action: "win",
  description: "The target's player wins, and the mode decides when the level ends: in `coop`, at once and for all.",
  fields: { target: targetField },
});

export const Lose = defineAction({
  action: "lose",
  description: "The target's player loses, and the mode decides when the level ends: in `coop`, at once and for all.",
  fields: { target: targetField },
});

export const GoToLevel = defineAction({
  action: "go_to_level",
  description: "As `win`, and names the level that comes next.",
  fields: { level: levelName.describe("Its id or name."), target: targetField },
});
