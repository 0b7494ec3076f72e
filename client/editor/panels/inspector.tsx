import { type Json, objectIn, type Path, valueAt } from "../../../shared/editing/documents.ts";
import type { Field, GameFields, ObjectField } from "../../../shared/editing/fields.ts";
import { asName } from "../../../shared/editing/mentions.ts";
import { t } from "../../locales/translate.ts";
import { Thumbnail } from "../canvas/thumbnail.tsx";
import { FieldView, Properties } from "../forms/fields.tsx";
import { FormContext } from "../forms/form.ts";
import { TypedInput } from "../forms/inputs.tsx";
import { Group, Problems } from "../forms/parts.tsx";
import { PresetForm } from "../forms/preset-form.tsx";
import { type EditorState, TABS } from "../model/editor-state.ts";
import { fileOf } from "../model/levels.ts";
import { nameFault } from "../model/renaming.ts";
import { duplicateSelection, pathOf, removeObjects } from "../tools/objects.ts";
import { deletePreset, renameLevel, renamePreset } from "../tools/rename-and-delete.ts";
import { Button, TextButton } from "../widgets/buttons.tsx";
import { ConfirmationDialog } from "./confirmation-dialog.tsx";
import { LevelList } from "./level-list.tsx";

interface TabProps {
  state: EditorState;
  fields: GameFields;
}

const itemOf = (list: Field): ObjectField => (list as { item: ObjectField }).item;

/** A form's value and what becomes of a change to it. */
const bound = (state: EditorState, path: Path) => ({
  label: "",
  path,
  value: valueAt(state.documents.value, path),
  onChange: (next: Json | undefined) => state.change(path, next ?? {}),
});

export function Inspector({ state, fields }: TabProps) {
  const tab = state.tab.value;
  const View = { object: ObjectTab, preset: PresetTab, level: LevelTab, game: GameTab }[tab];
  const scope = { fields, names: state.names.value, problems: state.game.report.value.problems };
  return (
    <aside class="editor-inspector" aria-label={t("editor.inspector")}>
      <div class="editor-tabs">
        {TABS.map((name) => (
          <button key={name} type="button" aria-pressed={name === tab} onClick={() => (state.tab.value = name)}>
            {t(`editor.${name}`)}
          </button>
        ))}
      </div>
      <div key={tab} class="editor-fields editor-form">
        <FormContext.Provider value={scope}>
          <View state={state} fields={fields} />
        </FormContext.Provider>
      </div>
      <ConfirmationDialog state={state} />
    </aside>
  );
}

function ObjectTab({ state, fields }: TabProps) {
  const selection = state.selection.value;
  const [object] = selection;
  if (!object) return <p class="muted">{t("editor.nothingSelected")}</p>;
  const name = String(object.value.name);
  const openPreset = () => {
    state.chooseTile({ name });
    state.tab.value = "preset";
  };
  return (
    <>
      <header class="editor-heading">
        {selection.length === 1 && <Thumbnail state={state} name={name} />}
        <h2>
          <bdi>{selection.length === 1 ? name : t("editor.selected", { number: String(selection.length) })}</bdi>
        </h2>
        <Button icon="copy" label={t("editor.duplicate")} shortcut="Ctrl+D" onClick={() => duplicateSelection(state)} />
        <Button
          icon="trash"
          label={t("editor.delete")}
          shortcut="Del"
          onClick={() => removeObjects(state, selection)}
        />
      </header>
      {selection.length === 1 && (
        <>
          <TextButton icon="inspector" label={t("editor.openPreset", { name })} onClick={openPreset} />
          <PresetForm
            key={object.key}
            {...bound(state, pathOf(state, object))}
            field={itemOf(fields.documents.levels.fields.objects)}
            inherited={{ ...state.presets.value.merged(name), name: undefined }}
            always={["x", "y", "width", "height"]}
          />
        </>
      )}
    </>
  );
}

function PresetTab({ state, fields }: TabProps) {
  const [presets, name = ""] = [state.presets.value, state.presetName.value];
  const preset = presets.byName.get(name);
  if (!preset) return null;
  const parseName = (typed: string) => {
    const text = typed.trim().normalize() || name;
    const fault = nameFault(state.documents.peek(), fields, name, text);
    return fault ? { fault: t(`editor.${fault}`) } : { value: text };
  };
  return (
    <>
      <header class="editor-heading">
        <Thumbnail state={state} name={name} />
        <div class="editor-control">
          <TypedInput
            key={name}
            label={t("editor.name")}
            text={name}
            parse={parseName}
            onChange={(next) => renamePreset(state, fields, name, String(next))}
          />
        </div>
        <Button icon="trash" label={t("editor.delete")} onClick={() => deletePreset(state, fields, name)} />
      </header>
      <Problems path={[...preset.path, "name"]} />
      <PresetForm
        key={preset.path.join()}
        {...bound(state, preset.path)}
        field={fields.documents.objects}
        inherited={{ ...presets.merged(preset.value.extends), extends: undefined }}
        omit={["name"]}
        always={["width", "height", "solid", "sprite"]}
      />
    </>
  );
}

function LevelTab({ state, fields }: TabProps) {
  const [entry, layer] = [state.entry.value, state.layer.value];
  if (!entry || entry.isMap) return <LevelList state={state} />;
  const field = fields.documents.levels;
  const level = bound(state, [entry.file]);
  const rename = (name: Json | undefined) => renameLevel(state, fields, entry, asName(name ?? "") || entry.id);
  const layerPath = [entry.file, "tiles", layer?.key ?? ""];
  const { formatVersion: _, ...settings } = objectIn(state.documents.value[fileOf(state.documents.value, "config")]);
  return (
    <>
      <LevelList state={state} />
      <h3>{t("editor.thisLevel")}</h3>
      <Problems path={level.path} />
      <FieldView
        key={entry.id}
        field={{ ...field.fields.name, required: true }}
        label={t("editor.name")}
        path={[entry.file, "name"]}
        value={entry.name}
        onChange={rename}
      />
      <Properties
        key={entry.file}
        {...level}
        field={field}
        inherited={settings}
        omit={["name", "tiles", "objects", "scenery"]}
        always={["bounds", "timeLimit", "win"]}
      />
      {layer && (
        <Group
          title={t("editor.layer", { number: String(state.scene.value.layers.indexOf(layer) + 1) })}
          path={layerPath}
        >
          <Properties {...bound(state, layerPath)} field={itemOf(field.fields.tiles)} omit={["rows"]} />
          <Problems path={[...layerPath, "rows"]} orBelow />
        </Group>
      )}
    </>
  );
}

function GameTab({ state, fields }: TabProps) {
  const documents = state.documents.value;
  return (
    <>
      <Properties
        {...bound(state, [fileOf(documents, "meta")])}
        field={fields.documents.meta}
        omit={["levels"]}
        always={["title"]}
      />
      <h3>{t("editor.settings")}</h3>
      <Properties
        {...bound(state, [fileOf(documents, "config")])}
        field={fields.documents.config}
        omit={["formatVersion"]}
        always={["mode", "lives", "gravity"]}
      />
    </>
  );
}
