import { type Documents, type Json, newKey, withKeys } from "../../../../shared/editing/documents.ts";
import { describeGame, type GameFields } from "../../../../shared/editing/fields.ts";
import type { Change, PageMessage, Presence, ServerMessage } from "../../../../shared/editing/protocol.ts";
import { levelData } from "../../../../shared/format/game.ts";
import type { Engine } from "../../../../shared/simulation/engine/engine.ts";
import type { Library } from "../../../content/library.ts";
import { faultsOf, playtestFile, type Run } from "../../dev/record.ts";
import { type GameStatus, type Save, statusOf } from "../../dev/reloader.ts";
import { Workspace } from "../files/workspace.ts";
import { ChangeSaver } from "./change-saver.ts";
import { PacedTask } from "./paced-task.ts";
import { play } from "./play.ts";
import { reportOn } from "./report.ts";

/** One connection of one browser tab. The tab keeps its id when it connects again. */
export interface Page {
  id: string;
  send(text: string): void;
  close(): void;
  presence?: Presence;
}

/** Everyone who edits one game. It puts their changes in order, and tells of each only once it is on disk. */
export class EditingSession {
  private readonly fields: GameFields;
  private readonly workspace: Workspace;
  private readonly pages = new Map<string, Page>();
  private readonly saver: ChangeSaver;
  private readonly run = newKey();
  /** Each file's first value in this run. */
  private originals: Documents = {};
  private readonly reload = new PacedTask(() => this.reloadGame());
  /** The files written since the last reload. */
  private readonly written = new Set<string>();
  private winningRun: Run | undefined;

  constructor(
    private readonly game: string,
    private readonly library: Library,
    private readonly engine: Engine,
    /** Called for the saves that change the game's problems, since each stroke is a save. */
    private readonly onSave: (save: Save) => void,
  ) {
    this.fields = describeGame(engine);
    this.workspace = new Workspace(library.folders.get(game) ?? game, this.fields, (files) => {
      this.originals = { ...Object.fromEntries(Object.entries(files).filter(([, value]) => value)), ...this.originals };
      if (this.workspace) this.onOutsideSave(files);
    });
    this.saver = new ChangeSaver(this.workspace, engine, this.fields, (page, changes) => this.onSaved(page, changes));
    library.onChange((id) => id === game && this.hasPages && this.broadcast(this.report()));
  }

  get hasPages(): boolean {
    return this.pages.size > 0;
  }

  join(page: Page, partBytes: number): void {
    this.pages.get(page.id)?.close();
    this.pages.delete(page.id);
    this.workspace.refresh();
    const { documents, unreadable } = this.workspace;
    const { run, fields } = this;
    const { saved, setbacks } = this.saver.accountOf(page.id);
    const originals = Object.fromEntries(Object.entries(this.originals).filter(([file, v]) => v !== documents[file]));
    for (const setback of setbacks) send(page, setback);
    send(page, { type: "welcome", documents, unreadable, saved, run, originals, fields, partBytes });
    send(page, this.report());
    for (const { id, presence } of this.pages.values()) send(page, { type: "presence", page: id, presence });
    this.pages.set(page.id, page);
  }

  leave(page: Page): void {
    if (this.pages.get(page.id) !== page) return;
    this.pages.delete(page.id);
    this.broadcast({ type: "presence", page: page.id });
  }

  receive(page: Page, message: PageMessage): void {
    if (this.pages.get(page.id) !== page) return;
    switch (message.type) {
      case "changes":
        this.saver.save(page.id, message.changes, (setback) => send(page, setback));
        break;
      case "presence":
        page.presence = message.presence;
        this.broadcast({ ...message, page: page.id }, page);
        break;
      case "play":
        this.reload.runIfDue();
        play(this.game, message);
        break;
      case "map": {
        const game = this.library.games.get(this.game)?.game;
        const level = game?.levels.find(({ id }) => id === message.level);
        if (game && level) send(page, { type: "map", data: levelData(game, level) });
        break;
      }
      case "keep":
        this.keepRun(page);
    }
  }

  /** Returns whether the saves that the watcher reports were all the editor's own. */
  noteSave(paths: string[]): boolean {
    this.workspace.refresh();
    return paths.every((path) => this.workspace.hasWritten(path));
  }

  addAsset(name: string, bytes: Buffer): string {
    const stored = this.workspace.addAsset(name, bytes);
    this.written.add(`assets/${stored}`);
    this.reloadGame();
    return stored;
  }

  offer(run: Run): void {
    const { status, playerStatus } = run.playtest.expect;
    if (status !== "won" || playerStatus === "lost" || !this.hasPages) return;
    const canKeep = !run.obstacle && faultsOf(this.engine, run).length === 0;
    this.winningRun = canKeep ? run : undefined;
    this.broadcast({ type: "won", level: run.plan.level.id, canKeep });
  }

  private onOutsideSave(files: Record<string, Json>): void {
    this.saver.noteChangeBy(undefined);
    this.broadcast({ type: "files", files, unreadable: this.workspace.unreadable });
  }

  private onSaved(page: string, changes: Change[]): void {
    for (const { edits } of changes) for (const { path } of edits) this.written.add(path[0]);
    this.reload.request();
    this.broadcast({ type: "changes", page, changes });
  }

  private keepRun(page: Page): void {
    if (!this.winningRun) return;
    const { file, value } = playtestFile(this.winningRun);
    const changes: Change[] = [{ number: 0, edits: [{ kind: "set", path: [file], value: withKeys(value as Json) }] }];
    const refusal = this.saver.commit("", changes);
    if (refusal) send(page, { type: "refused", numbers: [], refusal });
    else {
      this.winningRun = undefined;
      this.broadcast({ type: "kept", file });
    }
  }

  private reloadGame(): void {
    const { game, library } = this;
    const [paths, before] = [[...this.written], statusOf(library, game)];
    this.written.clear();
    library.reload(game);
    const after = statusOf(library, game);
    if (messagesOf(before) !== messagesOf(after)) this.onSave({ game, paths, before, after });
  }

  private report(): ServerMessage {
    return { type: "report", report: reportOn(this.library, this.game, this.workspace, [...this.saver.restorable]) };
  }

  private broadcast(message: ServerMessage, except?: Page): void {
    if (!this.hasPages) return;
    const text = JSON.stringify(message);
    for (const page of this.pages.values()) if (page !== except) page.send(text);
  }
}

const send = (page: Page, message: ServerMessage): void => page.send(JSON.stringify(message));

/** Without their lines, which move as rows of tiles are added. */
const messagesOf = ({ problems }: GameStatus): string =>
  JSON.stringify(problems.map(({ file, message }) => [file, message]));
