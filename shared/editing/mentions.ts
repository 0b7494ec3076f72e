// Every name in a game's files, found by the role that the schemas give its field, and within expressions.
import { BRACE_TYPES, bracesIn } from "../expressions/braces.ts";
import { parseExpression } from "../expressions/parse.ts";
import { ExpressionError } from "../expressions/syntax.ts";
import { FUNCTIONS, type Signature, type Term, termsIn } from "../expressions/vocabulary.ts";
import { stem } from "../format/resolve/lookup.ts";
import { spelt } from "../format/resolve/spelling.ts";
import { type Documents, isObject, type Json, type JsonObject, KEY, keyOf, kindOf, type Path } from "./documents.ts";
import { type Field, type GameFields, NAMED_BY, optionFor } from "./fields.ts";

export interface Mention {
  /** A schema's role, or `isA` where an object is given a tag. */
  role: string;
  name: string;
  /** An item of a list that has no key is named by its index. */
  path: Path;
}

/** Replaces each name by what `visit` gives for it, if anything. What has no new name stays identical. */
export function mapMentions(
  documents: Documents,
  fields: GameFields,
  visit: (mention: Mention) => string | undefined,
): Documents {
  function map(field: Field | undefined, value: Json | undefined, path: Path): Json | undefined {
    switch (field?.kind) {
      case "text":
        return mapText(field.role ?? roleByPlace(path), value, path);
      case "number":
        return typeof value === "string" ? mapText("expression", value, path) : value;
      case "union":
        return map(optionFor(field.options, value), value, path);
      case "list": {
        if (!Array.isArray(value)) return map(field.item, value, path);
        const items = value.map((item, i) => map(field.item, item, [...path, keyOf(item) ?? String(i)]) ?? null);
        return items.every((item, i) => item === value[i]) ? value : items;
      }
      case "component":
      case "action":
        return isObject(value) ? map(definitionOf(fields, field.kind, value), value, path) : value;
      case "record":
        return mapProperties(value, path, () => field.item);
      case "object":
        return mapProperties(
          value,
          path,
          (name) => field.fields[name] ?? field.fields[spelt(name, Object.keys(field.fields)) ?? ""],
        );
      default:
        return value;
    }
  }

  function mapProperties(value: Json | undefined, path: Path, fieldOf: (name: string) => Field | undefined) {
    if (!isObject(value)) return value;
    const entries = Object.entries(value).map(
      ([name, item]) => [name, name === KEY ? item : map(fieldOf(name), item, [...path, name])] as const,
    );
    return entries.every(([name, item]) => item === value[name]) ? value : Object.fromEntries(entries);
  }

  function mapText(role: string | undefined, value: Json | undefined, path: Path): Json | undefined {
    if (!role || (typeof value !== "string" && typeof value !== "number")) return value;
    const visitTag = (name: string) => visit({ role: "tag", name, path });
    if (typeof value === "string" && role === "text") return mapTagsInBraces(value, visitTag);
    if (typeof value === "string" && (role === "expression" || role === "where")) return mapTags(value, visitTag);
    return visit({ role, name: asName(value), path }) ?? value;
  }

  const entries = Object.entries(documents).map(([file, value]) => {
    const kind = kindOf(file);
    return [file, kind ? map({ kind: "list", item: fields.documents[kind] }, value, [file]) : value];
  });
  return Object.fromEntries(entries);
}

/** A new name is checked at every key, and a large level takes long to read. Documents never change in place. */
let last: { documents: Documents; fields: GameFields; mentions: Mention[] } | undefined;

export function mentionsIn(documents: Documents, fields: GameFields): readonly Mention[] {
  if (last?.documents === documents && last.fields === fields) return last.mentions;
  const mentions: Mention[] = [];
  mapMentions(documents, fields, (mention) => void mentions.push(mention));
  last = { documents, fields, mentions };
  return mentions;
}

/** As the loader reads a name. */
export const asName = (value: Json | undefined): string => String(value).normalize().trim();

/** The loader deals with these three fields itself, so their schemas have no role. */
function roleByPlace(path: Path): string | undefined {
  if (path.at(-2) === "isA" && !path.includes("components")) return "isA";
  if (path[1] === "levels" && kindOf(path[0]) === "meta") return "level";
  return path[1] === "level" && kindOf(path[0]) === "playtests" ? "level" : undefined;
}

/** What a `modify` sets has the fields of the component that it names. */
function definitionOf(fields: GameFields, kind: keyof typeof NAMED_BY, value: JsonObject): Field | undefined {
  const definition = fields[kind][String(value[NAMED_BY[kind]])];
  if (kind !== "action" || value.action !== "modify") return definition;
  const type = Object.keys(fields.component).find((type) => stem(type) === stem(String(value.component)));
  const set = type ? fields.component[type] : fields.documents.objects;
  return { ...definition, fields: { ...definition.fields, set } };
}

type VisitTag = (name: string) => string | undefined;

export function mapTagsInBraces(text: string, visit: VisitTag): string {
  return bracesIn(text).reduceRight(
    (result, { text: inner, at }) => result.slice(0, at) + mapTags(inner, visit) + result.slice(at + inner.length),
    text,
  );
}

/** A text within an expression, after any parentheses around it. */
const QUOTED = /(['"])(?:\\.|(?!\1)[^\\])*\1/s;

/** Keeps the expression's spacing and its kind of quotes. */
function mapTags(expression: string, visit: VisitTag): string {
  const tags = tagsIn(expression).sort((a, b) => b.at - a.at);
  return tags.reduce((text, { value, at }) => {
    const name = visit(value);
    if (name === undefined) return text;
    const quoted = (_: string, quote: string) =>
      quote + name.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
    return text.slice(0, at) + text.slice(at).replace(QUOTED, quoted);
  }, expression);
}

function tagsIn(expression: string): (Term & { kind: "text" })[] {
  const outcomes = (term: Term): (Term & { kind: "text" })[] =>
    term.kind === "text" ? [term] : term.kind === "operator" ? term.operands.slice(1).flatMap(outcomes) : [];
  try {
    return termsIn(parseExpression(expression, BRACE_TYPES)).flatMap((term) => {
      if (term.kind !== "call") return [];
      const { takes }: Signature = FUNCTIONS[term.name];
      return term.operands.filter((_, i) => takes[i] === "tag").flatMap(outcomes);
    });
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}
