import { termsIn } from "../../../shared/expressions/vocabulary.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import type { Findings } from "./findings.ts";
import type { GameLogic, Site } from "./logic.ts";

type CounterScope = "level" | "player" | "object";

interface Use {
  name: string;
  /** Those that it may be in. */
  scopes: CounterScope[];
  place: SourcePath | undefined;
}

const WHOSE = { level: "the level's", player: "a player's", object: "an object's own" };

function scopesOf(of: unknown, { traitsOf }: Site): CounterScope[] {
  if (of === undefined) return ["level"];
  const traits = traitsOf(of);
  if (traits?.every(({ hasPlayer }) => !hasPlayer)) return ["object"];
  const isCharacter = traits?.length === 1 && traits[0].components.has("PlayerComponent") && of === "self";
  return isCharacter ? ["player"] : ["player", "object"];
}

/** Warns of a counter that is read where nothing writes it, as the level's is when only players have one. */
export function checkCounterScopes(findings: Findings, { config }: Game, logic: GameLogic): void {
  const reads: Use[] = [];
  const written = new Map<string, Set<CounterScope>>();
  for (const site of logic.sites) {
    const { action, measure, name, of } = site.fields;
    if (action === "change_counter" || action === "set_counter") {
      written.set(String(name), new Set([...(written.get(String(name)) ?? []), ...scopesOf(of, site)]));
    } else if (measure === "counter") {
      reads.push({ name: String(name), scopes: scopesOf(of, site), place: findings.placeOf(site.fields, "name") });
    }
    for (const { term, place } of Object.keys(site.fields).flatMap((key) => logic.expressionsAt(site.fields, key))) {
      for (const part of termsIn(term)) {
        if (part.kind !== "counter") continue;
        const whose = part.of && (part.of.kind === "object" ? part.of.name : "any");
        reads.push({ name: part.name, scopes: scopesOf(whose, site), place });
      }
    }
  }
  for (const { name, scopes, place } of reads) {
    const [...writes] = written.get(name) ?? [];
    if (writes.length === 0 || Object.hasOwn(config.counters ?? {}, name)) continue;
    const warning =
      `this reads ${scopes.length > 1 ? "a player's or an object's" : WHOSE[scopes[0]]} ${quote(name)}, which stays 0, since only ` +
      `${writes.map((scope) => WHOSE[scope]).join(" or ")} is changed. Say whose in the same way in both places, or declare it in ` +
      `config.json: "counters": {${quote(name)}: {"per": "${writes[0]}"}}.`;
    findings.note(`scope of ${name}`, place, !scopes.some((scope) => writes.includes(scope)) && warning);
  }
}
