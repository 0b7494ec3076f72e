import { type Request, type Response, Router, raw } from "express";
import { EDITOR_LIMITS, type Refusal } from "../../../shared/editing/protocol.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import type { Library } from "../../content/library.ts";
import type { Settings } from "../../operations/settings.ts";
import type { BasicLog } from "../../process/log.ts";
import { transcribeRuns } from "../dev/record.ts";
import type { Save } from "../dev/reloader.ts";
import { Access } from "./access.ts";
import { folderId } from "./files/folder-id.ts";
import { asRefused } from "./files/refused.ts";
import { EditingSession } from "./session/editing-session.ts";
import { defineEditorRooms } from "./session/room.ts";

const PAGE_ID = /^[\w.-]{1,40}$/;

/** The level editor's side of the server. Only `romp dev` makes one. */
export class Editor {
  readonly access: Access;
  readonly observeRound = transcribeRuns((run) => this.sessions.get(run.plan.loaded.game.id)?.offer(run));
  /** By game. Each starts when its game is first edited. */
  private readonly sessions = new Map<string, EditingSession>();

  constructor(
    private readonly library: Library,
    private readonly engine: Engine,
    private readonly settings: Settings,
    private readonly onSave: (save: Save) => void,
  ) {
    this.access = new Access(settings);
  }

  /** Whether a page has it loaded, and so may want to keep a run as a playtest. */
  get isInUse(): boolean {
    return [...this.sessions.values()].some((session) => session.hasPages);
  }

  /** Call when a game's files have changed. Returns whether the editor wrote them, and so reloads the game itself. */
  noteSave(game: string, paths: string[]): boolean {
    return this.sessions.get(game)?.noteSave(paths) ?? false;
  }

  /** Registers the editor's room type, and gives its routes. */
  serve(log: BasicLog): Router {
    const reserveSeat = defineEditorRooms(this.settings.limits.messageBytes, log);
    const readAsset = raw({ limit: EDITOR_LIMITS.assetBytes, type: () => true });
    const refuse = (response: Response, status: number, refusal: Refusal) => response.status(status).json(refusal);

    return Router()
      .get("/editor/:game/access", (request, response) => {
        const folder = this.access.allows(request) && this.folderIdOf(request.params.game);
        response.set("Cache-Control", "no-store").json(folder ?? false);
      })
      .use("/editor/:game", (request: Request<{ game: string }>, response, next) => {
        if (!this.access.allows(request)) refuse(response, 403, { code: "not_allowed", file: "" });
        else next(this.library.folders.has(request.params.game) ? undefined : "router");
      })
      .post("/editor/:game/seat", async ({ params, query: { page, folder } }, response) => {
        if (typeof page !== "string" || !PAGE_ID.test(page)) refuse(response, 400, { code: "failed", file: "" });
        // A page that was open before a restart may hold edits for another game of this name.
        else if (folder && folder !== this.folderIdOf(params.game)) refuse(response, 409, { code: "failed", file: "" });
        else response.json(await reserveSeat(this.sessionOf(params.game), page));
      })
      .post("/editor/:game/asset", (request, response) =>
        readAsset(request, response, (error) => {
          const file = String(request.query.name);
          try {
            if (error?.status === 413) {
              refuse(response, 413, { code: "too_large", file, detail: `${EDITOR_LIMITS.assetBytes / 2 ** 20} MB` });
            } else if (error || !Buffer.isBuffer(request.body)) refuse(response, 400, { code: "failed", file });
            else response.json({ name: this.sessionOf(request.params.game).addAsset(file, request.body) });
          } catch (error) {
            refuse(response, 400, asRefused(error, file).refusal);
          }
        }),
      );
  }

  private folderIdOf(game: string): string | undefined {
    const folder = this.library.folders.get(game);
    return folder && folderId(folder);
  }

  private sessionOf(game: string): EditingSession {
    const session = this.sessions.get(game) ?? new EditingSession(game, this.library, this.engine, this.onSave);
    this.sessions.set(game, session);
    return session;
  }
}
