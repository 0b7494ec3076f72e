import {
  childOf,
  type DocumentKind,
  isObject,
  type Json,
  type JsonObject,
} from "../../../../shared/editing/documents.ts";
import {
  type Field,
  type GameFields,
  NAMED_BY,
  type ObjectField,
  optionFor,
} from "../../../../shared/editing/fields.ts";
import type { componentFields } from "../../../../shared/format/drafts.ts";
import { fold, spelt } from "../../../../shared/format/resolve/spelling.ts";

const COMMON: Record<keyof typeof componentFields, Field> = {
  type: { kind: "text" },
  id: { kind: "text" },
  remove: { kind: "boolean" },
};

const stem = (name: string): string => fold(name).replace(/(?<=.)component$/, "");

/**
 * A file's value in the reference's spelling, with shorthands written out. Unlike the loader it keeps what is wrong,
 * and every item of a list, so each part of the result can be traced to its text.
 */
export function canonical(fields: GameFields, kind: DocumentKind, value: Json): Json {
  const root = fields.documents[kind];
  return respelt(kind === "objects" && Array.isArray(value) ? { kind: "list", item: root } : root, value);

  function respelt(field: Field | undefined, value: Json): Json {
    switch (field?.kind) {
      case "list":
        return (Array.isArray(value) ? value : [value]).map((item) => respelt(field.item, item));
      case "record":
        return isObject(value) ? properties(value, (name) => [name, field.item]) : value;
      case "object":
        return object(field.fields, field.shorthand, value);
      case "union":
        return respelt(optionFor(field.options, value), value);
      case "component":
      case "action":
        return named(field.kind, value);
      default:
        return typeof value === "string" && field ? scalar(field, value) : value;
    }
  }

  function object(shape: ObjectField["fields"], shorthand: string | undefined, value: Json): Json {
    if (!isObject(value)) return shorthand && typeof value === "string" ? { [shorthand]: value } : value;
    const names = Object.keys(shape);
    return properties(value, (typed) => {
      const name = spelt(typed, names);
      return name === undefined ? [typed, undefined] : [name, shape[name]];
    });
  }

  function named(kind: keyof typeof NAMED_BY, value: Json): Json {
    const key = NAMED_BY[kind];
    const outline = object({ [key]: COMMON.type }, key, value);
    const typed = String(childOf(outline, key));
    const names = Object.keys(fields[kind]);
    const name = spelt(typed, names) ?? names.find((other) => stem(other) === stem(typed));
    if (name === undefined || !isObject(outline)) return outline;
    const shape = { ...(kind === "component" && COMMON), ...fields[kind][name].fields };
    return object(shape, undefined, { ...outline, [key]: name });
  }

  /** `null` stands for a field that is left out, and the link to a schema is no part of the game. */
  function properties(value: JsonObject, fieldFor: (name: string) => [string, Field | undefined]): JsonObject {
    const entries = Object.entries(value).flatMap(([typed, item]) => {
      const [name, field] = fieldFor(typed);
      return item === null || item === undefined || typed === "$schema" ? [] : [[name, respelt(field, item)]];
    });
    return Object.fromEntries(entries);
  }
}

function scalar(field: Field, text: string): Json {
  if (field.kind === "number") return text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
  const choices = field.kind === "boolean" ? [false, true] : field.kind === "choice" ? field.choices : [];
  return choices.find((choice) => fold(String(choice)) === fold(text)) ?? text;
}
