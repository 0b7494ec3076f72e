import { presetDraft } from "../drafts.ts";
import { LIMITS } from "../limits.ts";
import { type Preset, preset } from "../preset.ts";
import { complete } from "./complete.ts";
import { listIn, mergePreset } from "./merge.ts";
import { completeComponent, normaliseObject } from "./normalise.ts";
import type { Reader } from "./reader.ts";
import { type Document, type Fields, isFields, itemsOf } from "./source-path.ts";
import { quote } from "./spelling.ts";

interface KnownPreset {
  /** With all that it extends merged in, but no defaults: what overrides are merged into. */
  merged: Fields;
  /** Missing if it is at fault. */
  preset?: Preset;
}
/** Has every name that the game defines, also where nothing can be made of it. */
export type Presets = Map<string, KnownPreset | undefined>;

export function resolvePresets(reader: Reader, files: Document[]): Presets {
  const drafts = new Map<string, Fields>();
  for (const file of files) {
    for (const { value, place } of itemsOf(file.value, file.place)) {
      const draft = normaliseObject(reader, presetDraft, value, place);
      if (!draft) continue;
      const name = draft.name as string | undefined;
      const namePlace = reader.placeOf(draft, "name");
      if (name === undefined) reader.error(namePlace, '"name" is missing. Every preset needs one.');
      else if (!drafts.has(name)) drafts.set(name, draft);
      else {
        const { file: other } = reader.placeOf(drafts.get(name));
        reader.error(namePlace, `there is already a preset ${quote(name)}, in ${other}. Rename one of them.`);
      }
    }
  }

  const merged = new Map<Fields, Fields>();
  const presets: Presets = new Map();
  for (const [name, draft] of drafts) {
    const chain = ancestry(reader, drafts, draft);
    // With an unknown ancestor, which is reported, there is no telling what else is missing.
    if (chain[0].extends !== undefined) {
      presets.set(name, undefined);
      continue;
    }
    let result: Fields = {};
    for (const link of chain) {
      result = merged.get(link) ?? mergePreset(reader, result, link);
      merged.set(link, result);
    }
    presets.set(name, { merged: result, preset: completePreset(reader, result) });
  }
  return presets;
}

/** A preset and all that it extends, the furthest first. */
function ancestry(reader: Reader, drafts: Map<string, Fields>, draft: Fields): Fields[] {
  const chain = [draft];
  for (let link = drafts.get(draft.extends as string); link; link = drafts.get(link.extends as string)) {
    if (chain.includes(link) || chain.length === LIMITS.extendsDepth) {
      const circle = [...chain.slice(chain.indexOf(link)), link].map(({ name }) => quote(name)).join(" → ");
      const message = chain.includes(link)
        ? `presets extend each other in a cycle: ${circle}.`
        : `more than ${LIMITS.extendsDepth} presets extend one another, which is the limit.`;
      const culprit = chain.includes(link) ? link : chain[chain.length - 1];
      reader.error(reader.placeOf(culprit, "extends"), message);
      // Cutting the chain here keeps its other members from reporting the same.
      delete culprit.extends;
      return ancestry(reader, drafts, draft);
    }
    chain.push(link);
  }
  return chain.reverse();
}

/** A resolved preset stands alone: `isA` tells what it extended. */
export function completePreset(reader: Reader, merged: Fields): Preset | undefined {
  const { extends: _, ...fields } = merged;
  const components = listIn(merged, "components").flatMap((draft) => completeComponent(reader, draft) ?? []);
  const whole = { ...fields, components };
  const origin = reader.origins.get(merged);
  if (origin) reader.origins.set(whole, origin);
  const result = complete(reader, preset, whole, reader.placeOf(merged));
  reader.copyOrigins(merged, result);
  // The simulation tells actions apart by identity. Inherited ones must not be shared, as they are not in a browser.
  const copy = deepCopy(result) as Preset | undefined;
  reader.copyOrigins(result, copy);
  return copy;
}

/** Of lists and plain objects. Anything else that a plugin's schema gives is kept as it is. */
function deepCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(deepCopy);
  if (!isFields(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, deepCopy(field)]));
}
