import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { Thumbnail } from "../canvas/thumbnail.tsx";
import { startsWith } from "../forms/form.ts";
import { type EditorState, TOOLS } from "../model/editor-state.ts";
import { addLayer } from "../tools/gestures.ts";
import { TOOL_KEYS } from "../tools/keyboard-input.ts";
import { addFiles, addPreset, choosePreset } from "../tools/presets.ts";
import { Button, TextButton } from "../widgets/buttons.tsx";

/** The tools, the presets to use them with, and the layer to use them on. */
export function Palette({ state }: { state: EditorState }) {
  return (
    <section class="editor-palette" aria-label={t("editor.palette")}>
      <fieldset class="editor-tools" disabled={state.isReadOnly.value}>
        {TOOLS.map((tool) => (
          <TextButton
            key={tool}
            icon={tool}
            label={t(`editor.${tool}`)}
            shortcut={TOOL_KEYS[tool][0]}
            pressed={state.tool.value === tool}
            onClick={() => (state.tool.value = tool)}
          />
        ))}
      </fieldset>
      <div class="editor-shelf">
        <PresetList state={state} />
        <Layers state={state} />
      </div>
    </section>
  );
}

function PresetList({ state }: { state: EditorState }) {
  const query = useSignal("");
  const picker = useRef<HTMLInputElement>(null);
  const [presets, { problems }] = [state.presets.value, state.game.report.value];
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [state.presetName.value]);
  const wanted = query.value.trim().toLowerCase();
  const matches = (name: string) =>
    [name, ...presets.look({ name }).isA].some((word) => word.toLowerCase().includes(wanted));
  const onFiles = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    void addFiles(state, [...(input.files ?? [])]);
    input.value = "";
  };
  const create = () => {
    addPreset(state);
    state.showsInspector.value = true;
  };
  return (
    <>
      <input
        type="search"
        aria-label={t("editor.search")}
        placeholder={t("editor.search")}
        value={query}
        onInput={({ currentTarget }) => (query.value = currentTarget.value)}
      />
      <div ref={list} class="editor-presets">
        {[...presets.byName]
          .filter(([name]) => matches(name))
          .map(([name, { path }]) => (
            <button
              key={name}
              type="button"
              title={name}
              aria-pressed={name === state.presetName.value}
              data-problem={problems.some((problem) => startsWith(problem.path, path))}
              onClick={() => choosePreset(state, name)}
            >
              <Thumbnail state={state} name={name} />
              <bdi>{name}</bdi>
            </button>
          ))}
      </div>
      <div class="editor-buttons">
        <TextButton icon="plus" label={t("editor.newPreset")} onClick={create} />
        <Button icon="image" label={t("editor.addImage")} onClick={() => picker.current?.click()} />
        <input ref={picker} type="file" accept="image/*,audio/*" multiple hidden onChange={onFiles} />
      </div>
    </>
  );
}

function Layers({ state }: { state: EditorState }) {
  const [{ layers }, key = ""] = [state.scene.value, state.layer.value?.key];
  const remove = () => state.game.replica.edit([{ kind: "remove", path: [state.file.value, "tiles", key] }]);
  const nameOf = (index: number) => t("editor.layer", { number: String(index + 1) });
  return (
    <fieldset class="editor-buttons" disabled={state.isReadOnly.value}>
      <select
        aria-label={t("editor.layer", { number: "" })}
        value={key}
        onChange={({ currentTarget }) => state.chooseLayer(currentTarget.value)}
      >
        {layers.map((layer, index) => (
          <option key={layer.key} value={layer.key}>
            {nameOf(index)}
          </option>
        ))}
      </select>
      <Button icon="plus" label={t("editor.addLayer")} onClick={() => addLayer(state)} />
      <Button icon="trash" label={t("editor.deleteLayer")} disabled={layers.length < 2} onClick={remove} />
    </fieldset>
  );
}
