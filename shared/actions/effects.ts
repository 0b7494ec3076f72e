import { z } from "zod";
import type { TextValues } from "../expressions/braces.ts";
import { guard } from "../schema/conditions.ts";
import { actions, particlesName, seconds, shownText, soundName, targetField } from "../schema/fields.ts";
import { defineAction, type ParametersOf } from "./define.ts";

export const PlaySound = defineAction({
  action: "sound",
  description: "Plays a sound to those near the target.",
  fields: { name: soundName.describe("One of `sounds` in `config.json`."), target: targetField },
});

export const EmitParticles = defineAction({
  action: "particles",
  description: "Bursts particles from the target's centre.",
  fields: { name: particlesName.describe("One of `particles` in `config.json`."), target: targetField },
});

export const Shake = defineAction({
  action: "shake",
  description: "Shakes the screens that show the target.",
  fields: {
    strength: z.number().min(0).default(3).describe("In units."),
    seconds: seconds.default(0.2).describe("How long it lasts."),
    target: targetField,
  },
});

export const Animate = defineAction({
  action: "animate",
  description: "Plays one of the target's animations once.",
  fields: { name: z.string().min(1).describe("A key of its sprite's `animations`."), target: targetField },
});

export const choice = z.strictObject({
  text: shownText.describe("As the text of the `say`."),
  if: guard.describe("It is offered, and runs, only if all of these hold."),
  actions: actions.default([]).describe("What happens, with the `self` and `other` of the `say`."),
});

export const Say = defineAction({
  action: "say",
  description: "Shows a line of text on the screen of the target's player, or of everyone if it has none.",
  fields: {
    text: shownText.describe(
      "Translated by the game's locale files. `{gold}` shows an expression, and `{jump}` a key.",
    ),
    seconds: seconds.default(2.5).describe("How long it shows."),
    choices: z
      .array(choice)
      .min(1)
      .max(9)
      .optional()
      .describe(
        "Asks the target's player, or else the acting player, until they pick. The input `choice:1` picks the first.",
      ),
    target: targetField,
  },
});

/** Actions that change only what players see and hear. */
export const effectActions = [PlaySound, EmitParticles, Shake, Animate, Say] as const;

type Named<Name extends string, Type> = { action: Name } & Omit<ParametersOf<Type>, "target">;

/** What the game's `feedback` has the engine tell. `by` is a seat, or -1 where no other player had a hand in it. */
export type Notice = { action: "knockout"; seat: number; by: number } | { action: "held"; seat: number; input: string };

/** An effect action as it reaches a client, with its target and the target's centre. */
export type Effect = { entity: number; x: number; y: number } & (
  | Named<"sound", typeof PlaySound>
  | Named<"particles", typeof EmitParticles>
  | Named<"shake", typeof Shake>
  | Named<"animate", typeof Animate>
  | (Named<"say", typeof Say> & { values?: TextValues })
  | Notice
);
