import { bracesIn, parseBraces } from "../../../shared/expressions/braces.ts";
import { parseExpression } from "../../../shared/expressions/parse.ts";
import { type Term, termsIn } from "../../../shared/expressions/vocabulary.ts";
import { counterNames } from "../../../shared/format/counter-names.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { Fields, SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { presetsOf } from "./contents.ts";
import { type Site, sitesOf } from "./sites.ts";

interface ParsedExpression {
  term: Term;
  place: SourcePath;
}

/** All the places where a game reads or writes its state, with their expressions. */
export class GameLogic {
  readonly sites: Site[];
  /** By the field that holds them, alone or in a list. */
  private readonly expressions = new Map<SourcePath, ParsedExpression[]>();

  constructor(
    private readonly reader: Reader,
    registry: Registry,
    game: Game,
  ) {
    this.sites = sitesOf(game, registry);
    const counters = counterNames(game.config, presetsOf(game));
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

  /** Every part of every expression of a site. */
  termsAt({ fields }: Site): ParsedExpression[] {
    return Object.keys(fields)
      .flatMap((key) => this.expressionsAt(fields, key))
      .flatMap(({ term, place }) => termsIn(term).map((part) => ({ term: part, place })));
  }
}
