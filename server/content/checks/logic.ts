import { bracesIn, parseBraces } from "../../../shared/expressions/braces.ts";
import { parseExpression } from "../../../shared/expressions/parse.ts";
import type { Term } from "../../../shared/expressions/vocabulary.ts";
import { counterNames } from "../../../shared/format/counter-names.ts";
import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { Fields, SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { nodesOf } from "../../../shared/level/nodes.ts";
import { presetsOf } from "./contents.ts";
import { TraitIndex, type Traits } from "./traits.ts";

/** A rule, component, action, condition or stat, or a level for its `win` and `lose`. */
export interface Site {
  fields: Fields;
  /** Of the objects that a target names there, if they are known. */
  traitsOf(target: unknown): Traits[] | undefined;
  /** Whether it may run with no acting player. */
  mayLackPlayer: boolean;
}

interface ParsedExpression {
  term: Term;
  place: SourcePath;
}

/** All the places where a game reads or writes its state, with their expressions. */
export class GameLogic {
  readonly sites: Site[] = [];
  /** By the field that holds them, alone or in a list. */
  private readonly expressions = new Map<SourcePath, ParsedExpression[]>();

  constructor(
    private readonly reader: Reader,
    registry: Registry,
    game: Game,
  ) {
    const index = new TraitIndex(game, registry);
    const presets = presetsOf(game);
    for (const preset of presets) {
      const own = index.ofPreset(preset);
      for (const rule of [...RULE_LISTS.flatMap((list): Fields[] => preset[list]), ...preset.components]) {
        const others = index.ofTags(rule.with as string[] | undefined);
        const traitsOf = (target: unknown) =>
          target === "self" ? own && [own] : target === "other" ? others : index.ofTarget(target);
        const mayLackPlayer = ![own, ...(others ?? [])].some((traits) => traits?.components.has("PlayerComponent"));
        for (const fields of nodesOf(rule)) this.sites.push({ fields, traitsOf, mayLackPlayer });
      }
    }
    const conditions = game.levels.flatMap(({ win, lose, stats }) => [win, lose, stats]);
    for (const fields of [...game.levels, ...nodesOf([game.config.stats, conditions])] as Fields[]) {
      this.sites.push({ fields, traitsOf: (target) => index.ofTarget(target), mayLackPlayer: false });
    }

    const counters = counterNames(game.config, presets);
    for (const { role, name: text, place } of reader.references) {
      if (role !== "expression" && role !== "where" && role !== "text") continue;
      const terms =
        role === "text"
          ? bracesIn(text).flatMap((part) => parseBraces(part.text, counters) ?? [])
          : [parseExpression(text)];
      const field = typeof place.key === "number" && place.parent ? place.parent : place;
      this.expressions.set(field, [...(this.expressions.get(field) ?? []), ...terms.map((term) => ({ term, place }))]);
    }
  }

  expressionsAt(holder: Fields, key: string): ParsedExpression[] {
    const place = this.reader.origins.get(holder)?.fields.get(key);
    return (place && this.expressions.get(place)) ?? [];
  }
}
