import { batch, effect, signal } from "@preact/signals";
import type { GameFields } from "../../../shared/editing/fields.ts";
import type { GameReport, Presence, ServerMessage } from "../../../shared/editing/protocol.ts";
import type { LevelData } from "../../../shared/format/game.ts";
import { Connection } from "./connection.ts";
import { DraftStore } from "./drafts.ts";
import { Replica } from "./replica.ts";

/** The longest that an edit waits to be put in the browser's storage. */
const STORE_MS = 1000;

/** All that the server tells this page of a game that is being edited, as signals. */
export class SharedGame {
  readonly connection: Connection;
  readonly replica: Replica;
  /** Undefined until the server has answered. */
  readonly fields = signal<GameFields>();
  readonly report = signal<GameReport>({
    version: "",
    isBroken: false,
    problems: [],
    assets: {},
    maps: [],
    restorable: [],
  });
  /** By page. */
  readonly others = signal<ReadonlyMap<string, Presence>>(new Map());
  /** The Tiled or LDtk level last asked for. */
  readonly map = signal<LevelData>();
  readonly refusal: Replica["refusal"];
  /** Whether unsaved edits would outlive the page. */
  readonly isStored = signal(true);
  readonly run = signal<ServerMessage & { type: "won" | "kept" }>();
  private readonly drafts: DraftStore;
  private readonly closed = new AbortController();

  constructor(
    readonly id: string,
    folder: string,
  ) {
    this.drafts = new DraftStore(folder);
    const { page, found } = this.drafts;
    this.connection = new Connection(
      { game: id, folder },
      page,
      (message) => batch(() => this.receive(message)),
      (wasNotUnderstood) => {
        this.others.value = new Map();
        this.replica.disconnected(wasNotUnderstood ? { code: "failed", file: id } : undefined);
      },
      // The edits wait in storage for their own folder. If they cannot, the page waits with them.
      () => this.drafts.write(this.replica.draft) && location.reload(),
    );
    this.replica = new Replica(page, (changes) => this.connection.send({ type: "changes", changes }), found);
    this.refusal = this.replica.refusal;
    this.keepDraft();
  }

  close(): void {
    this.closed.abort();
    this.connection.close();
    this.drafts.write(this.replica.draft, { release: true });
  }

  private keepDraft(): void {
    const { drafts, replica } = this;
    const { signal } = this.closed;
    let timer: number | undefined;
    const store = (release = false): boolean => {
      clearTimeout(timer);
      timer = undefined;
      this.isStored.value = drafts.write(replica.draft, { release });
      return this.isStored.peek();
    };
    const stop = effect(() => {
      void [replica.documents.value, replica.undoSteps.value, replica.isSaved.value];
      timer ??= window.setTimeout(store, STORE_MS);
    });
    signal.addEventListener("abort", () => [stop(), clearTimeout(timer)]);
    addEventListener("pagehide", () => store(true), { signal });
    addEventListener("beforeunload", (event) => replica.isSaved.peek() || store() || event.preventDefault(), {
      signal,
    });
    // Two pages must not go on with one draft. The one that has lost it starts afresh.
    const leaveIfTaken = (): void => {
      if (!drafts.isTaken) return;
      this.close();
      drafts.forget();
      location.reload();
    };
    addEventListener("storage", ({ key }) => key?.endsWith(drafts.page) && leaveIfTaken(), { signal });
    addEventListener("pageshow", () => (drafts.isTaken ? leaveIfTaken() : store()), { signal });
  }

  private receive(message: ServerMessage): void {
    this.replica.receive(message);
    switch (message.type) {
      case "welcome":
        this.fields.value = message.fields;
        break;
      case "report":
        this.report.value = message.report;
        break;
      case "presence": {
        const others = new Map(this.others.value);
        if (message.presence) others.set(message.page, message.presence);
        else others.delete(message.page);
        this.others.value = others;
        break;
      }
      case "map":
        this.map.value = message.data;
        break;
      case "won":
      case "kept":
        this.run.value = message;
    }
  }
}
