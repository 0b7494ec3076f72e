// The level editor. It is loaded when it is first opened, and then stays connected for as long as the room is shown.
import { computed, effect, untracked, useSignal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Presence } from "../../shared/editing/protocol.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { t } from "../locales/translate.ts";
import { until } from "../net/until.ts";
import { boxOf } from "../play/camera/geometry.ts";
import type { Area } from "../world/level-view.ts";
import { LevelCanvas } from "./canvas/level-canvas.tsx";
import { EditorState } from "./model/editor-state.ts";
import { extentOf } from "./model/scene.ts";
import { showReversals } from "./panels/history-notices.tsx";
import { Inspector } from "./panels/inspector.tsx";
import { Notices, RefusalNotice, RunNotice } from "./panels/notices.tsx";
import { Palette } from "./panels/palette.tsx";
import { TopBar } from "./panels/top-bar.tsx";
import { SharedGame } from "./session/shared-game.ts";
import { Controller, type PlayFrom } from "./tools/controller.ts";
import { addFiles } from "./tools/presets.ts";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/forms.css";

/** Between two reports of the pointer to the others. */
const PRESENCE_MS = 50;
const MOST_SELECTED_SHOWN = 200;

/** What the editor needs of the room that it is opened in. */
export interface EditorHost {
  game: string;
  /** The id of the game's folder. */
  folder: string;
  /** The room's code, and this page's id in it. */
  room: string;
  player: string;
  /** The level that the room is playing. */
  level: string;
  profile(): { name: string; color: string };
  /** What the game's camera shows, and what it follows. */
  camera(): { area?: Area; focus?: Vector };
  isOpen: boolean;
  onClose(): void;
}

export function Editor(host: EditorHost) {
  const state = useMemo(() => new EditorState(new SharedGame(host.game, host.folder)), []);
  const { game } = state;
  useLayoutEffect(() => follow(state), []);
  // After a restart the room is another, while the tools that call `play` stay.
  const latest = useRef(host);
  latest.current = host;

  function play(level: string | undefined, from?: PlayFrom): void {
    const send = () => {
      const { room, player } = latest.current;
      if (level) game.connection.send({ type: "play", room, player, level, from });
    };
    // After the last edit, so that it is the edited level that starts.
    void until(() => game.replica.isSaved.value).then(send);
    if (state.tool.value === "play") state.tool.value = "select";
    game.run.value = undefined;
    host.onClose();
  }

  if (host.isOpen) return <Workbench state={state} host={host} play={(from) => play(state.entry.value?.id, from)} />;
  return (
    <div class="editor-theme editor-notices over-game">
      <RefusalNotice game={game} />
      <RunNotice game={game} onRestart={(level) => play(level, "start")} />
    </div>
  );
}

function Workbench({ state, host, play }: { state: EditorState; host: EditorHost; play(from?: PlayFrom): void }) {
  const controller = useMemo(() => new Controller(state, play), []);
  const isDropping = useSignal(false);
  const fields = state.game.fields.value;
  useMemo(() => state.openLevel(host.level), []);
  useEffect(() => sharePresence(state, host), []);
  useEffect(() => controller.watchLevel(), []);
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.code !== "F2" || event.repeat) return;
      event.preventDefault();
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
      play();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (!fields) return;
    isDropping.value = event.type === "dragover";
    if (event.type !== "drop") return;
    const canvas = event.target instanceof Element && event.target.closest(".editor-canvas");
    const at = canvas ? state.camera.toLevel({ x: event.offsetX, y: event.offsetY }) : undefined;
    void addFiles(state, [...event.dataTransfer.files], at);
  };

  return (
    <section
      class="editor editor-theme"
      aria-label={t("editor.title")}
      data-dropping={isDropping.value}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <TopBar controller={controller} />
      {fields && <Palette state={state} />}
      <div class="editor-stage">
        {fields && <LevelCanvas controller={controller} onSized={() => takeOverCamera(state, host)} />}
        {fields ? <Notices state={state} /> : <p class="editor-notices">{t("loading")}</p>}
      </div>
      {fields && state.showsInspector.value && <Inspector state={state} fields={fields} />}
    </section>
  );
}

/** Shows what the game showed, at about its size. */
function takeOverCamera({ camera, scene }: EditorState, host: EditorHost): void {
  const { area, focus } = host.camera();
  const shown = area ? boxOf(area) : extentOf(scene.value);
  camera.showPart(shown, Math.min(innerWidth / shown.width, camera.size.value.height / shown.height), focus);
}

/** Keeps the images, and a map that is open, up to date. The function that it returns ends the connection. */
function follow(state: EditorState): () => void {
  const { game } = state;
  const map = computed(() => (state.entry.value?.isMap ? state.entry.value.id : undefined));
  const shownMap = computed(() => (game.map.value?.level.id === map.value ? map.value : undefined));
  const stops = [
    showReversals(state),
    effect(() => {
      const { version, assets } = game.report.value;
      if (version) void state.images.update(assets);
    }),
    effect(() => {
      // Again after each report, since the map may have been saved.
      if (map.value && game.report.value.version) game.connection.send({ type: "map", level: map.value });
    }),
    effect(() => {
      // A map comes later than the request to open it.
      if (shownMap.value) untracked(() => state.camera.fit(extentOf(state.scene.value)));
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    game.close();
  };
}

function sharePresence(state: EditorState, host: EditorHost): () => void {
  const { connection } = state.game;
  const send = (presence: Presence) => connection.send({ type: "presence", presence });
  let [latest, timer]: [Presence?, number?] = [];
  const stop = effect(() => {
    const selection = state.selection.value.slice(0, MOST_SELECTED_SHOWN).map(({ key }) => key);
    latest = { ...host.profile(), level: state.entry.value?.id, pointer: state.pointer.value, selection };
    if (!connection.isOpen.value) return;
    timer ??= window.setTimeout(() => {
      timer = undefined;
      if (latest) send(latest);
    }, PRESENCE_MS);
  });
  return () => {
    stop();
    clearTimeout(timer);
    send({ ...host.profile(), selection: [] });
  };
}
