// A preset, or a placed object's overrides of one: the form follows the merge rule.
import {
  type Json,
  type JsonObject,
  KEY,
  keyOf,
  objectIn,
  objectsIn,
  withProperty,
} from "../../../shared/editing/documents.ts";
import type { ObjectField } from "../../../shared/editing/fields.ts";
import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import { MERGED_LISTS } from "../../../shared/format/resolve/merge.ts";
import { isTextKey, t } from "../../locales/translate.ts";
import { isSameItem } from "../model/presets.ts";
import { AddMenu, Button } from "../widgets/buttons.tsx";
import { Control, NamedMenu, Properties } from "./fields.tsx";
import { type FieldProps, initialNamed, initialValue, inWords, useForm } from "./form.ts";
import { Group, Problems } from "./parts.tsx";

type PresetProps = FieldProps<"object"> & { omit?: string[]; always: string[] };

const IDENTITY = ["type", "id", "remove"];

/** One component or rule: what is inherited of it, and what is typed here. */
interface Item {
  key: string;
  own?: JsonObject;
  inherited?: JsonObject;
  path: string[];
  change(next: Json | undefined): void;
}

function itemsOf({ value, inherited, path, onChange }: PresetProps, list: string): Item[] {
  const own = objectsIn(objectIn(value)[list]);
  const bases = objectsIn(objectIn(inherited)[list]);
  const pairs: [JsonObject | undefined, JsonObject | undefined][] = bases.map((base) => [
    own.find((item) => isSameItem(item, base)),
    base,
  ]);
  for (const item of own) if (!pairs.some(([paired]) => paired === item)) pairs.push([item, undefined]);

  return pairs.map(([item, base]) => ({
    key: keyOf(base ?? item) ?? "",
    own: item,
    inherited: base,
    path: [...path, list, keyOf(item) ?? ""],
    change(next) {
      const whole = next === undefined ? undefined : { type: base?.type, id: base?.id, ...objectIn(next) };
      // An override that no longer changes anything leaves the file.
      const isIdle = base && Object.keys(whole ?? {}).every((name) => name === KEY || name === "type" || name === "id");
      const kept = whole && !isIdle ? [whole] : [];
      const items = item ? own.toSpliced(own.indexOf(item), 1, ...kept) : [...own, ...kept];
      onChange(withProperty(objectIn(value), list, items.length > 0 ? items : undefined));
    },
  }));
}

export function PresetForm(props: PresetProps) {
  const { field, value, omit = [], onChange } = props;
  const scope = useForm();
  const own = objectIn(value);
  const add = (list: string, item: Json) => onChange({ ...own, [list]: [...objectsIn(own[list]), item] });
  // Tags add to the inherited ones, so those cannot be edited here.
  const { isA: tags, ...inherited } = objectIn(props.inherited);
  const components = itemsOf(props, "components");
  const ruleField = (list: string) => (field.fields[list] as { item: ObjectField }).item;

  function addComponent(type: string): void {
    const alike = components.filter((item) => (item.own ?? item.inherited)?.type === type).length;
    add("components", { ...initialNamed("component", type, scope), id: alike > 0 ? String(alike + 1) : undefined });
  }

  function addRule(list: string): void {
    const characterTag = scope.names.get("tag")?.find((tag) => tag === "player");
    add(list, {
      ...(list === "onCollide" && characterTag && { with: [characterTag] }),
      ...objectIn(initialValue(ruleField(list), scope)),
    });
  }

  return (
    <>
      <Problems path={props.path} />
      <Properties {...props} inherited={inherited} omit={[...omit, ...MERGED_LISTS]} />
      {Array.isArray(tags) && tags.length > 0 && (
        <p class="muted">
          {inWords("isA")} <bdi>{tags.join(", ")}</bdi> <small>{t("editor.inherited")}</small>
        </p>
      )}
      <h3>{t("editor.components")}</h3>
      {components.map((item) => (
        <Component key={item.key} item={item} />
      ))}
      <NamedMenu kind="component" onChoose={addComponent} />
      <h3>{t("editor.rules")}</h3>
      {RULE_LISTS.flatMap((list) =>
        itemsOf(props, list).map((item) => <Rule key={item.key} item={item} list={list} field={ruleField(list)} />),
      )}
      <AddMenu
        label={t("editor.addRule")}
        choices={RULE_LISTS.map((value) => ({ value, label: eventName(value) }))}
        onChoose={addRule}
      />
    </>
  );
}

function eventName(list: string): string {
  const key = `editor.${list}`;
  return isTextKey(key) ? t(key) : inWords(list);
}

function noteOn({ own, inherited }: Item): string | undefined {
  if (own?.remove) return t("editor.removed");
  return inherited && t(own ? "editor.overridden" : "editor.inherited");
}

function ItemButtons({ item: { own, inherited, change }, name }: { item: Item; name: string }) {
  if (inherited && !isSameItem(inherited, inherited)) return null;
  return (
    <>
      {own && inherited && (
        <Button icon="undo" class="quiet" label={t("editor.reset", { name })} onClick={() => change(undefined)} />
      )}
      {!own?.remove && (
        <Button
          icon="trash"
          class="quiet"
          label={t("editor.delete")}
          onClick={() => change(inherited && { [KEY]: keyOf(own), remove: true })}
        />
      )}
    </>
  );
}

function Component({ item }: { item: Item }) {
  const { own, inherited, path, change } = item;
  const { type, id } = own ?? inherited ?? {};
  const field: ObjectField = useForm().fields.component[String(type)] ?? { kind: "object", fields: {} };
  const title = inWords(String(type)) + (id === undefined ? "" : ` (${id})`);
  return (
    <Group
      title={title}
      note={noteOn(item)}
      description={field.description}
      path={path}
      startsOpen
      buttons={<ItemButtons item={item} name={title} />}
    >
      {!own?.remove && (
        <Properties
          field={field}
          label={title}
          path={path}
          value={own}
          inherited={inherited}
          omit={IDENTITY}
          onChange={change}
        />
      )}
    </Group>
  );
}

/** When, if and do. An inherited rule can be changed only by its `id`, so one without is shown and no more. */
function Rule({ item, list, field }: { item: Item; list: string; field: ObjectField }) {
  const { own, inherited, path, change } = item;
  const isLocked = inherited !== undefined && !isSameItem(inherited, inherited);
  const title = eventName(list);
  const whole = { field, label: title, path, value: own, inherited, onChange: change };
  const part = (name: "if" | "actions") => (
    <Control
      field={field.fields[name]}
      label={t(name === "if" ? "editor.if" : "editor.do")}
      path={[...path, name]}
      value={own?.[name]}
      inherited={inherited?.[name]}
      onChange={(next) => change(withProperty(own ?? {}, name, next))}
    />
  );
  return (
    <Group
      title={title}
      note={noteOn(item)}
      path={path}
      startsOpen={!inherited}
      buttons={<ItemButtons item={item} name={title} />}
    >
      {isLocked && <p class="muted">{t("editor.ruleOfPreset")}</p>}
      {!own?.remove && (
        <fieldset class="editor-rule" disabled={isLocked}>
          <h4>{t("editor.when")}</h4>
          <Properties {...whole} omit={["if", "actions", "remove", "id"]} />
          <h4>{t("editor.if")}</h4>
          {part("if")}
          <Problems path={[...path, "if"]} orBelow />
          <h4>{t("editor.do")}</h4>
          {part("actions")}
          {!inherited && <Properties {...whole} omit={Object.keys(field.fields).filter((name) => name !== "id")} />}
        </fieldset>
      )}
    </Group>
  );
}
