// The controls for single values.
import { useSignal } from "@preact/signals";
import { useId } from "preact/hooks";
import { type Json, withoutKeys } from "../../../shared/editing/documents.ts";
import { checkExpression } from "../../../shared/format/resolve/expressions.ts";
import { t } from "../../locales/translate.ts";
import { type FieldProps, type FormScope, inWords, shownValue, useForm } from "./form.ts";

/** Roles whose names must exist already, so there is nothing to type. */
const CLOSED_ROLES = ["preset", "level", "sound", "particles", "asset", "componentType"];

type Parsed = { value: Json | undefined } | { fault: string };

interface TypedInputProps {
  label: string;
  text: string;
  suggestions?: readonly string[];
  isCode?: boolean;
  inputMode?: "decimal";
  parse(text: string): Parsed;
  onChange(value: Json | undefined): void;
}

/** Checks at every key, and saves on Enter or on leaving. What is at fault is not saved. */
export function TypedInput({ label, text, suggestions, isCode, inputMode, parse, onChange }: TypedInputProps) {
  const draft = useSignal<string>();
  const id = useId();
  const parsed = draft.value === undefined ? undefined : parse(draft.value);
  const fault = parsed && "fault" in parsed ? parsed.fault : undefined;
  const save = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const result = parse(currentTarget.value);
    if ("fault" in result) return;
    draft.value = undefined;
    onChange(result.value);
  };
  return (
    <>
      <input
        type="text"
        class={isCode ? "code" : undefined}
        dir={isCode || inputMode ? "ltr" : "auto"}
        aria-label={label}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && `${id}-fault`}
        list={suggestions && id}
        inputMode={inputMode}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={draft.value ?? text}
        onInput={({ currentTarget }) => (draft.value = currentTarget.value)}
        onChange={save}
        onKeyDown={({ key }) => {
          if (key === "Escape") draft.value = undefined;
        }}
      />
      {suggestions && (
        <datalist id={id}>
          {suggestions.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      )}
      {fault && (
        <p id={`${id}-fault`} class="editor-problem error" role="alert" dir="auto">
          {fault}
        </p>
      )}
    </>
  );
}

function parseExpression(text: string, { names }: FormScope, use?: "where"): Parsed {
  const problem = checkExpression(
    text,
    { counters: new Set(names.get("counter")), teams: names.get("team") ?? [] },
    use,
  );
  return problem ? { fault: problem.message } : { value: text };
}

export function NumberInput(props: FieldProps<"number">) {
  const { field, takesExpressions } = props;
  const scope = useForm();
  const parse = (typed: string): Parsed => {
    const text = typed.trim();
    const value = Number(text.replace(",", "."));
    if (!text) return { value: undefined };
    if (!Number.isFinite(value) && takesExpressions) return parseExpression(text, scope);
    if (!Number.isFinite(value)) return { fault: t("editor.needsNumber") };
    return {
      value: Math.min(
        Math.max(field.isWhole ? Math.round(value) : value, field.min ?? -Infinity),
        field.max ?? Infinity,
      ),
    };
  };
  // A phone's keypad for numbers has no minus sign.
  const inputMode = !takesExpressions && (field.min ?? -1) >= 0 ? "decimal" : undefined;
  return <TypedInput {...props} text={String(shownValue(props) ?? "")} inputMode={inputMode} parse={parse} />;
}

export function TextInput(props: FieldProps<"text">) {
  const { field, label, onChange } = props;
  const scope = useForm();
  const [text, role = ""] = [String(shownValue(props) ?? ""), field.role];
  const names = scope.names.get(role);
  if (role === "color") {
    const full = text.length === 4 ? text.replace(/\w/g, "$&$&") : text || "#ffffff";
    return (
      <input
        type="color"
        aria-label={label}
        value={full}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      />
    );
  }
  if (names && CLOSED_ROLES.includes(role)) return <Select {...props} choices={[...names]} nameOf={String} />;
  const isCode = role === "expression" || role === "where";
  const parse = (typed: string): Parsed =>
    isCode && typed.trim()
      ? parseExpression(typed, scope, role === "where" ? role : undefined)
      : { value: typed.normalize() || undefined };
  return <TypedInput {...props} text={text} suggestions={names} isCode={isCode} parse={parse} />;
}

export function BooleanInput(props: FieldProps<"boolean">) {
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }) => props.onChange(currentTarget.checked);
  return <input type="checkbox" aria-label={props.label} checked={shownValue(props) === true} onChange={onChange} />;
}

export const choiceName = (choice: Json): string =>
  typeof choice === "boolean" ? t(choice ? "editor.yes" : "editor.no") : inWords(String(choice));

export function Select(props: FieldProps & { choices: Json[]; nameOf(choice: Json): string }) {
  const { field, label, nameOf, onChange } = props;
  const shown = shownValue(props);
  const choices = shown === undefined || props.choices.includes(shown) ? props.choices : [shown, ...props.choices];
  const canBeEmpty =
    shown === undefined || (!field.required && field.default === undefined && props.inherited === undefined);
  return (
    <select
      aria-label={label}
      value={shown === undefined ? -1 : choices.indexOf(shown)}
      onChange={({ currentTarget }) => onChange(choices[Number(currentTarget.value)])}
    >
      {canBeEmpty && <option value={-1}>–</option>}
      {choices.map((choice, index) => (
        <option key={String(choice)} value={index}>
          {nameOf(choice)}
        </option>
      ))}
    </select>
  );
}

/** For what no schema describes. What is not JSON is taken as text. */
export function JsonInput(props: FieldProps) {
  const parse = (text: string): Parsed => {
    try {
      return { value: JSON.parse(text) ?? undefined };
    } catch {
      return { value: text || undefined };
    }
  };
  return <TypedInput {...props} text={JSON.stringify(withoutKeys(shownValue(props))) ?? ""} isCode parse={parse} />;
}
