import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Path } from "../../../shared/editing/documents.ts";
import { t } from "../../locales/translate.ts";
import { Button, Icon } from "../widgets/buttons.tsx";
import { type FieldProps, plainText, startsWith, useForm } from "./form.ts";

/** The problems at a path, and with `orBelow` those inside it. */
export function Problems({ path, orBelow }: { path: Path; orBelow?: boolean }) {
  const problems = useForm().problems.filter(
    (problem) => startsWith(problem.path, path) && (orBelow || problem.path.length === path.length),
  );
  return problems.map(({ severity, message }) => (
    <p key={message} class={`editor-problem ${severity}`} dir="auto">
      {message}
    </p>
  ));
}

/** Takes a value out of the file, so that what is inherited, or the default, holds again. */
export function Reset({ field, label, value, onChange }: FieldProps) {
  if (value === undefined || field.required) return null;
  return (
    <Button icon="undo" class="quiet" label={t("editor.reset", { name: label })} onClick={() => onChange(undefined)} />
  );
}

/** A label and its control. It shows whether the value is set here, inherited or the default. */
export function Row({ children, ...props }: FieldProps & { children: ComponentChildren }) {
  const { field, label, path, value, inherited } = props;
  const source = value !== undefined ? "own" : inherited !== undefined ? "inherited" : "default";
  return (
    <div class="editor-row" data-source={source} title={plainText(field.description)}>
      <span class="editor-label">
        {label}
        {source === "inherited" && <small>{t("editor.inherited")}</small>}
        {source === "own" && inherited !== undefined && <small class="overridden">{t("editor.overridden")}</small>}
      </span>
      <div class="editor-control">{children}</div>
      <Reset {...props} />
      {field.description && (
        <p class="editor-help" lang="en">
          {plainText(field.description)}
        </p>
      )}
      <Problems path={path} orBelow />
    </div>
  );
}

interface GroupProps {
  title: string;
  /** Beside the title, such as where it comes from. */
  note?: string;
  description?: string;
  path: Path;
  startsOpen?: boolean;
  buttons?: ComponentChildren;
  children: ComponentChildren;
}

/** Fields under a title that opens and closes them. One with a problem inside starts open. */
export function Group({ title, note, description, path, startsOpen, buttons, children }: GroupProps) {
  const chosen = useSignal<boolean>();
  const hasProblem = useForm().problems.some((problem) => startsWith(problem.path, path));
  const isOpen = chosen.value ?? (startsOpen || hasProblem);
  return (
    <section class="editor-group" data-problem={hasProblem}>
      <header>
        <button
          type="button"
          aria-expanded={isOpen}
          title={plainText(description)}
          onClick={() => (chosen.value = !isOpen)}
        >
          <Icon name="down" />
          {title}
          {note && <small>{note}</small>}
        </button>
        {buttons}
      </header>
      {isOpen && (
        <div class="editor-fields">
          <Problems path={path} />
          {children}
        </div>
      )}
    </section>
  );
}
