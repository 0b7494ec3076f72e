import { batch, signal } from "@preact/signals";
import type { GameFields } from "../../../shared/editing/fields.ts";
import type { GameReport, Presence, Refusal, ServerMessage } from "../../../shared/editing/protocol.ts";
import type { LevelData } from "../../../shared/format/game.ts";
import { Connection } from "./connection.ts";
import { Replica } from "./replica.ts";

/** All that the server tells this page of a game that is being edited, as signals. */
export class SharedGame {
  readonly connection: Connection;
  readonly replica: Replica;
  /** Undefined until the server has answered. */
  readonly fields = signal<GameFields>();
  readonly report = signal<GameReport>({ version: "", isBroken: false, problems: [], assets: {}, maps: [] });
  /** By page. */
  readonly others = signal<ReadonlyMap<string, Presence>>(new Map());
  /** The Tiled or LDtk level last asked for. */
  readonly map = signal<LevelData>();
  /** Why the last change was not saved. */
  readonly refusal = signal<Refusal>();
  readonly run = signal<ServerMessage & { type: "won" | "kept" }>();

  constructor(readonly id: string) {
    this.connection = new Connection(
      id,
      (message) => batch(() => this.receive(message)),
      (wasNotUnderstood) => {
        this.others.value = new Map();
        if (wasNotUnderstood)
          this.receive({ type: "refused", through: Infinity, refusal: { code: "failed", file: id } });
        this.replica.disconnected();
      },
    );
    this.replica = new Replica(this.connection.page, (changes) => this.connection.send({ type: "changes", changes }));
  }

  private receive(message: ServerMessage): void {
    this.replica.receive(message);
    switch (message.type) {
      case "welcome":
        this.fields.value = message.fields;
        break;
      case "changes":
        if (message.page === this.connection.page) this.refusal.value = undefined;
        break;
      case "refused":
        this.refusal.value = message.refusal;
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
