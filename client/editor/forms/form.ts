import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Json, JsonObject, Path } from "../../../shared/editing/documents.ts";
import { type Field, type GameFields, NAMED_BY, type ObjectField } from "../../../shared/editing/fields.ts";
import type { Problem } from "../../../shared/editing/protocol.ts";
import type { Names } from "../model/names.ts";

/** What every field of a form may need. */
export interface FormScope {
  fields: GameFields;
  names: Names;
  problems: Problem[];
}

export const FormContext = createContext<FormScope | undefined>(undefined);

export function useForm(): FormScope {
  const scope = useContext(FormContext);
  if (!scope) throw new Error("A field must be inside a form.");
  return scope;
}

export interface FieldProps<Kind extends Field["kind"] = Field["kind"]> {
  field: Field & { kind: Kind };
  label: string;
  path: Path;
  /** As the file has it. */
  value: Json | undefined;
  /** What holds when the file has none, before the field's default. */
  inherited?: Json;
  /** Within an action, any number may be an expression. */
  takesExpressions?: boolean;
  onChange(value: Json | undefined): void;
}

export const shownValue = ({ value, inherited, field }: FieldProps): Json | undefined =>
  value ?? inherited ?? field.default;

/** `maxJumpHeight` and `change_score` as words. They stay in English, since the files and the reference have them so. */
export function inWords(name: string): string {
  const words = name
    .replace(/(?<=.)Component$/, "")
    .replace(/(?<=[a-z])([A-Z][a-z]|A$)/g, (start) => ` ${start.toLowerCase()}`)
    .replaceAll("_", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A description without its Markdown. */
export const plainText = (description: string | undefined): string | undefined => description?.replaceAll("`", "");

/** A value that a field can start with, so that what is added is as near to valid as it can be. */
export function initialValue(field: Field, scope: FormScope): Json {
  if (field.default !== undefined && field.kind !== "object") return field.default;
  switch (field.kind) {
    case "number":
      return Math.min(field.min === undefined ? 0 : Math.max(field.min, 1), field.max ?? Infinity);
    case "text":
      if (field.role === "expression" || field.role === "where") return "score >= 1";
      return field.role === "color" ? "#ffc93c" : (scope.names.get(field.role ?? "")?.[0] ?? "new");
    case "boolean":
      return false;
    case "choice":
      return field.choices[0];
    case "list":
      return field.required ? [initialValue(field.item, scope)] : [];
    case "union":
      return initialValue(field.options[0], scope);
    case "object": {
      const needed = Object.entries(field.fields).filter(
        ([name, { required }]) => required || name === field.shorthand,
      );
      const entries = needed.map(([name, inner]) => [name, name === "actions" ? [] : initialValue(inner, scope)]);
      return withNeeded(field, Object.fromEntries(entries), scope);
    }
    case "component":
    case "action":
      return initialNamed(field.kind, Object.keys(scope.fields[field.kind])[0], scope);
    default:
      return {};
  }
}

/** The optional fields that an object lacks, and needs as it stands. */
export const missingIn = ({ needs = [] }: ObjectField, value: JsonObject): string[] =>
  needs
    .filter(({ when }) => !when || value[when.field] === when.is)
    .flatMap(({ oneOf }) => (oneOf.some((name) => value[name] !== undefined) ? [] : oneOf[0]));

export function withNeeded(field: ObjectField, value: JsonObject, scope: FormScope): JsonObject {
  // A limit of 0 would hold from the start.
  const start = (inner: Field) => (inner.kind === "number" ? 1 : initialValue(inner, scope));
  return { ...value, ...Object.fromEntries(missingIn(field, value).map((name) => [name, start(field.fields[name])])) };
}

export const initialNamed = (kind: keyof typeof NAMED_BY, name: string, scope: FormScope): JsonObject => ({
  [NAMED_BY[kind]]: name,
  ...(initialValue(scope.fields[kind][name], scope) as JsonObject),
});

export const startsWith = (path: Path, start: Path): boolean => start.every((step, index) => path[index] === step);
