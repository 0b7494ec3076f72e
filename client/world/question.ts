import { Say } from "../../shared/actions/effects.ts";
import type { TextValues } from "../../shared/expressions/braces.ts";
import { choiceInput } from "../../shared/input/buttons.ts";
import { usesOf } from "../../shared/level/action-lists.ts";
import { valuesIn } from "../../shared/simulation/expressions/evaluate.ts";
import { eventFor } from "../../shared/simulation/rules/rules.ts";
import type { Player } from "../../shared/simulation/world/player.ts";
import { resolve } from "../../shared/simulation/world/references.ts";
import type { World } from "../../shared/simulation/world/world.ts";

interface Text {
  text: string;
  values?: TextValues;
}

/** A `say` with choices, as its player sees it. */
export interface ShownQuestion extends Text {
  /** Those on offer, each with the input action that picks it. */
  choices: (Text & { input: string })[];
}

export function questionFor(world: World, player: Player | undefined): ShownQuestion | undefined {
  if (!player?.question) return undefined;
  const { use, offered, self, other } = player.question;
  const { text, choices = [] } = usesOf(world.level.archetypes, Say)[use];
  const event = eventFor(world, resolve(world, self), resolve(world, other), player);
  const shown = (text: string): Text => ({ text, values: valuesIn(world, text, event, "…") });
  return {
    ...shown(text),
    choices: choices.flatMap(({ text }, i) => (offered & (1 << i) ? { ...shown(text), input: choiceInput(i) } : [])),
  };
}
