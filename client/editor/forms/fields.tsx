// A form for any field. Lists, objects, unions and actions hold one another, so they stand together.
import { useSignal } from "@preact/signals";
import { childOf, isObject, type Json, KEY, keyOf, objectIn, withProperty } from "../../../shared/editing/documents.ts";
import { type Field, NAMED_BY, optionFor } from "../../../shared/editing/fields.ts";
import { t } from "../../locales/translate.ts";
import { AddMenu, Button, TextButton } from "../widgets/buttons.tsx";
import {
  type FieldProps,
  initialNamed,
  initialValue,
  inWords,
  missingIn,
  plainText,
  shownValue,
  startsWith,
  useForm,
  withNeeded,
} from "./form.ts";
import { BooleanInput, choiceName, JsonInput, NumberInput, Select, TextInput, TypedInput } from "./inputs.tsx";
import { Group, Problems, Reset, Row } from "./parts.tsx";

/** An object with more fields than this shows at first only those that something sets. */
const FEW_FIELDS = 5;

const isSingle = (field: Field): boolean => !["list", "record", "object", "component", "action"].includes(field.kind);

/** A field with its label. */
export function FieldView(props: FieldProps) {
  const { field, label, path, value, inherited } = props;
  if (field.kind === "union") return <Union {...props} field={field} />;
  if (isSingle(field) || (field.kind === "list" && isSingle(field.item) && field.item.kind !== "union")) {
    return (
      <Row {...props}>
        <Control {...props} />
      </Row>
    );
  }
  const shown = value ?? inherited;
  const note = Array.isArray(shown)
    ? String(shown.length)
    : value === undefined && shown
      ? t("editor.inherited")
      : undefined;
  return (
    <Group
      title={label}
      note={note}
      description={field.description}
      path={path}
      startsOpen={field.required || (props.takesExpressions && shown !== undefined)}
      buttons={<Reset {...props} />}
    >
      <Control {...props} />
    </Group>
  );
}

/** A field without its label. */
export function Control(props: FieldProps) {
  const { field } = props;
  switch (field.kind) {
    case "number":
      return <NumberInput {...props} field={field} />;
    case "text":
      return <TextInput {...props} field={field} />;
    case "boolean":
      return <BooleanInput {...props} field={field} />;
    case "choice":
      return <Select {...props} choices={field.choices} nameOf={choiceName} />;
    case "list":
      return <List {...props} field={field} />;
    case "record":
      return <Dictionary {...props} field={field} />;
    case "object":
      return <Properties {...props} field={field} />;
    case "union":
      return <Union {...props} field={field} />;
    case "component":
    case "action":
      return <Named {...props} field={field} />;
    default:
      return <JsonInput {...props} />;
  }
}

interface PropertiesProps extends FieldProps<"object"> {
  /** Fields that are shown elsewhere. */
  omit?: readonly string[];
  /** Fields to show though nothing sets them. */
  always?: readonly string[];
}

export function Properties(props: PropertiesProps) {
  const { field, path, value, inherited, omit = [], always = [], takesExpressions, onChange } = props;
  const scope = useForm();
  const wantsAll = useSignal<boolean>();
  const own = objectIn(value);
  const unknown = Object.keys(own).filter((name) => name !== KEY && !Object.hasOwn(field.fields, name));
  const all = [...Object.entries(field.fields), ...unknown.map((name): [string, Field] => [name, { kind: "json" }])];
  const fields = all.filter(([name]) => !omit.includes(name));
  const missing = missingIn(field, { ...objectIn(inherited), ...own });
  // A problem with the object as a whole, as from a plugin's refinement, may be about any of its fields.
  const isAtFault = scope.problems.some(
    (problem) => problem.severity === "error" && problem.path.length === path.length && startsWith(problem.path, path),
  );
  const showsAll = wantsAll.value ?? (isAtFault && missing.length === 0);
  const matters = ([name, { required }]: [string, Field]) =>
    required ||
    missing.includes(name) ||
    always.includes(name) ||
    (own[name] ?? childOf(inherited, name)) !== undefined;
  const first =
    fields.length <= FEW_FIELDS
      ? fields
      : fields.some(matters)
        ? fields.filter(matters)
        : fields.slice(0, FEW_FIELDS - 2);

  const change = (name: string, next: Json | undefined) => {
    const start = value === undefined && inherited === undefined ? objectIn(initialValue(field, scope)) : own;
    const typed = withProperty(start, name, next);
    const changed = next !== undefined && inherited === undefined ? withNeeded(field, typed, scope) : typed;
    onChange(Object.keys(changed).length > 0 || field.required ? changed : undefined);
  };
  return (
    <>
      {(showsAll ? fields : first).map(([name, inner]) => (
        <FieldView
          key={name}
          field={
            value === undefined && inherited === undefined ? withDefault(inner, childOf(field.default, name)) : inner
          }
          label={inWords(name)}
          path={[...path, name]}
          value={childOf(own, name)}
          inherited={childOf(inherited, name)}
          takesExpressions={takesExpressions && !("atLeast" in field.fields)}
          onChange={(next) => change(name, next)}
        />
      ))}
      {first.length < fields.length && (
        <TextButton
          icon={showsAll ? "up" : "down"}
          class="quiet"
          label={t(showsAll ? "editor.fewer" : "editor.more")}
          onClick={() => (wantsAll.value = !showsAll)}
        />
      )}
    </>
  );
}

const withDefault = (field: Field, value: Json | undefined): Field =>
  value === undefined ? field : { ...field, default: value };

/** A list replaces the one that it inherits, so a change to an inherited list starts from a copy. */
function List(props: FieldProps<"list">) {
  const { field, label, path, takesExpressions, onChange } = props;
  const { item } = field;
  const scope = useForm();
  const shown = shownValue(props);
  const items = Array.isArray(shown) ? shown : [];
  const change = (next: Json[]) => onChange(next.length > 0 || field.required || props.inherited ? next : undefined);

  if (item.kind === "choice") {
    const toggle = (choice: Json) =>
      change(item.choices.filter((other) => items.includes(other) !== (other === choice)));
    return item.choices.map((choice) => (
      <button
        key={String(choice)}
        type="button"
        class="editor-chip"
        aria-pressed={items.includes(choice)}
        onClick={() => toggle(choice)}
      >
        {choiceName(choice)}
      </button>
    ));
  }
  const named = item.kind === "action" || item.kind === "component" ? item.kind : undefined;
  const isCard = !isSingle(item) || item.kind === "union";
  return (
    <div class="editor-list">
      {items.map((value, index) => (
        <div key={keyOf(value) ?? index} class={isCard ? "editor-card" : "editor-item"}>
          <div class="editor-fields">
            <Control
              field={{ ...item, required: true }}
              label={label}
              path={[...path, keyOf(value) ?? String(index)]}
              value={value}
              takesExpressions={takesExpressions}
              onChange={(next) => change(next === undefined ? items.toSpliced(index, 1) : items.with(index, next))}
            />
          </div>
          <div class="editor-item-buttons">
            {isCard && index > 0 && (
              <Button
                icon="up"
                class="quiet"
                label={t("editor.moveUp")}
                onClick={() => change(items.toSpliced(index - 1, 2, value, items[index - 1]))}
              />
            )}
            <Button
              icon="close"
              class="quiet"
              label={t("editor.delete")}
              onClick={() => change(items.toSpliced(index, 1))}
            />
          </div>
        </div>
      ))}
      {named ? (
        <NamedMenu kind={named} onChoose={(name) => change([...items, initialNamed(named, name, scope)])} />
      ) : (
        <TextButton
          icon="plus"
          class="quiet"
          label={t("editor.add")}
          onClick={() => change([...items, initialValue(item, scope)])}
        />
      )}
    </div>
  );
}

export function NamedMenu({ kind, onChoose }: { kind: keyof typeof NAMED_BY; onChoose(name: string): void }) {
  const choices = Object.entries(useForm().fields[kind])
    .map(([value, { description }]) => ({ value, label: inWords(value), title: plainText(description) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <AddMenu
      label={t(kind === "action" ? "editor.addAction" : "editor.addComponent")}
      choices={choices}
      onChoose={onChoose}
    />
  );
}

/** An action or a component, with the fields of the definition that it names. */
function Named(props: FieldProps<"component" | "action">) {
  const { field, path, value } = props;
  const { fields } = useForm();
  const key = NAMED_BY[field.kind];
  const name = String(childOf(value, key));
  const definition = fields[field.kind][name] ?? { kind: "object", fields: {} };
  // What `modify` sets are the fields of the component that it names.
  const changed = definition.fields.set && fields.component[String(childOf(value, "component"))];
  const shape = changed ? { ...definition.fields, set: { ...changed, required: true } } : definition.fields;
  return (
    <>
      <strong title={plainText(definition.description)}>{inWords(name)}</strong>
      <Problems path={path} />
      <Properties
        {...props}
        field={{ ...definition, fields: shape }}
        omit={[key]}
        takesExpressions={field.kind === "action"}
      />
    </>
  );
}

/** Values under names of the author's choosing, such as sounds. */
function Dictionary({ field, path, value, inherited, takesExpressions, onChange }: FieldProps<"record">) {
  const scope = useForm();
  const own = objectIn(value);
  const add = (name: Json | undefined) =>
    name && !(String(name) in own) && onChange({ ...own, [String(name)]: initialValue(field.item, scope) });
  return (
    <>
      {Object.keys({ ...objectIn(inherited), ...own }).map((name) => (
        <FieldView
          key={name}
          field={{ ...field.item, required: false }}
          label={name}
          path={[...path, name]}
          value={childOf(own, name)}
          inherited={childOf(inherited, name)}
          takesExpressions={takesExpressions}
          onChange={(next) => onChange(withProperty(own, name, next))}
        />
      ))}
      <div class="editor-row">
        <span class="editor-label">{t("editor.newName")}</span>
        <div class="editor-control">
          <TypedInput label={t("editor.newName")} text="" parse={(text) => ({ value: text.trim() })} onChange={add} />
        </div>
      </div>
    </>
  );
}

/** One list of all that it can be, and below that the fields of what it is. */
function Union(props: FieldProps<"union">) {
  const { field, label, onChange } = props;
  const scope = useForm();
  const shown = shownValue(props);
  const option = shown === undefined ? undefined : optionFor(field.options, shown);
  const forms = field.options.flatMap((form) =>
    form.kind === "choice"
      ? form.choices.map((choice) => ({ name: choiceName(choice), start: choice, isChosen: choice === shown }))
      : { name: formName(form), start: initialValue(form, scope), isChosen: form === option },
  );
  const list = (
    <select
      aria-label={label}
      value={forms.findIndex(({ isChosen }) => isChosen)}
      onChange={({ currentTarget }) => onChange(forms[Number(currentTarget.value)]?.start)}
    >
      {shown === undefined && <option value={-1}>–</option>}
      {forms.map(({ name }, index) => (
        <option key={name} value={index}>
          {name}
        </option>
      ))}
    </select>
  );
  const inner = option && option.kind !== "choice" && (
    <Control {...props} field={{ ...option, required: true }} value={shown} inherited={undefined} />
  );
  return (
    <>
      {field.required && !field.description ? list : <Row {...props}>{list}</Row>}
      {isObject(shown) || Array.isArray(shown) ? <div class="editor-fields nested">{inner}</div> : inner}
    </>
  );
}

function formName(form: Field): string {
  if (form.kind === "object") return `${inWords(Object.keys(form.fields)[0] ?? "")}…`;
  return `${inWords(form.kind === "text" ? (form.role ?? form.kind) : form.kind)}…`;
}
