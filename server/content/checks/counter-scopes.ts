import type { Game } from "../../../shared/format/game.ts";
import type { SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import type { Findings } from "./findings.ts";
import type { GameLogic } from "./logic.ts";
import type { Site } from "./sites.ts";
import { nameOf } from "./traits.ts";

type CounterScope = "level" | "player" | "object";

interface Use {
  name: string;
  /** Those that it may be in. */
  scopes: CounterScope[];
  place: SourcePath | undefined;
}

const WHOSE = { level: "the level's", player: "a player's", object: "an object's own" };

function scopesOf(of: unknown, { candidatesFor }: Site): CounterScope[] {
  if (of === undefined) return ["level"];
  const traits = candidatesFor(of)?.traits;
  if (traits?.every(({ hasPlayer }) => !hasPlayer)) return ["object"];
  const isCharacter = traits?.length === 1 && traits[0].components.has("PlayerComponent") && of === "self";
  return isCharacter ? ["player"] : ["player", "object"];
}

/** Why writing a counter that only players have would change nobody's. */
function whyNobodys({ fields: { name, of }, hasPlayer, candidatesFor }: Site): string | undefined {
  const named = candidatesFor(of);
  const isNobodys = of === undefined ? hasPlayer === "never" : named?.traits.every((traits) => !traits.hasPlayer);
  if (!isNobodys) return undefined;
  const why = named ? `${nameOf(named)} belongs to no player` : "no player acts here";
  return `each player has their own ${quote(name)}, and ${why}, so this does nothing. Say whose, as in "of": {"tag": "player"}, or declare it with "per": "level".`;
}

/**
 * Warns of a counter that is written for nobody, and of one that is read where nothing writes it, as the level's is
 * when only players have one.
 */
export function checkCounterScopes(findings: Findings, { config }: Game, logic: GameLogic): void {
  const reads: Use[] = [];
  const written = new Map<string, Set<CounterScope>>();
  for (const site of logic.sites) {
    const { action, measure, name, of } = site.fields;
    if (action === "change_counter" || action === "set_counter") {
      written.set(String(name), new Set([...(written.get(String(name)) ?? []), ...scopesOf(of, site)]));
      if (config.counters?.[String(name)]?.per === "player")
        findings.note("player", findings.placeOf(site.fields), whyNobodys(site));
    } else if (measure === "counter") {
      reads.push({ name: String(name), scopes: scopesOf(of, site), place: findings.placeOf(site.fields, "name") });
    }
    for (const { term, place } of logic.termsAt(site)) {
      if (term.kind !== "counter") continue;
      const whose = term.of && (term.of.kind === "object" ? term.of.name : "any");
      reads.push({ name: term.name, scopes: scopesOf(whose, site), place });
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
