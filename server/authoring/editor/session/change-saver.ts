import { kindOf } from "../../../../shared/editing/documents.ts";
import { applyChange, fatalMiss, isCreation, withDependents } from "../../../../shared/editing/edits.ts";
import type { GameFields } from "../../../../shared/editing/fields.ts";
import type { Change, Refusal, ServerMessage } from "../../../../shared/editing/protocol.ts";
import type { Engine } from "../../../../shared/simulation/engine/engine.ts";
import { asRefused } from "../files/refused.ts";
import type { Workspace } from "../files/workspace.ts";
import { type FileWrite, isWritableName } from "../files/write.ts";
import { refuseNewErrors, refuseStrandedUses } from "./new-errors.ts";

/** What a page is told of a change that was not saved whole. */
type Setback = ServerMessage & { type: "refused" | "missed" | "deferred" };

/** What the server remembers of a page, also while it is away. */
interface Account {
  /** The number of its last change dealt with, so that none is applied twice after a drop. */
  saved: number;
  /** Nobody else has changed anything since its change with this number. */
  aloneSince: number;
  /** Of the changes that it sent last. They are told again after a drop. */
  setbacks: Setback[];
}

/** Decides which of a page's changes are saved, and saves them, in as few writes as it can. */
export class ChangeSaver {
  /** The levels' files that were deleted, other than by an undo. */
  readonly restorable = new Set<string>();
  private readonly accounts = new Map<string, Account>();

  constructor(
    private readonly workspace: Workspace,
    private readonly engine: Engine,
    private readonly fields: GameFields,
    private readonly onSaved: (page: string, changes: Change[]) => void,
  ) {}

  accountOf(page: string): Account {
    const account = this.accounts.get(page) ?? { saved: 0, aloneSince: Infinity, setbacks: [] };
    this.accounts.set(page, account);
    return account;
  }

  /** By a page, or by another program. */
  noteChangeBy(page: string | undefined): void {
    for (const [id, account] of this.accounts) if (id !== page) account.aloneSince = Infinity;
  }

  save(page: string, sent: Change[], onSetback: (setback: Setback) => void): void {
    const account = this.accountOf(page);
    let waiting = sent.filter(({ number }) => number > account.saved);
    if (waiting.length === 0) return;
    account.saved = waiting[waiting.length - 1].number;
    account.setbacks = [];
    const tell = (setback: Setback): void => {
      account.setbacks.push(setback);
      onSetback(setback);
    };
    const refuse = (refused: Change[], refusal: Refusal): void => {
      const changes = withDependents(refused, waiting);
      waiting = waiting.filter((change) => !changes.includes(change));
      tell({ type: "refused", numbers: changes.map(({ number }) => number), refusal });
    };
    // An undo with nobody else's change in between only returns to how the game was.
    const needsCheck = ({ since }: Change): boolean => since !== undefined && since < account.aloneSince;

    this.workspace.refresh(new Set(waiting.flatMap(filesOf).filter((file) => kindOf(file) && isWritableName(file))));
    while (waiting.length > 0) {
      account.aloneSince = Math.min(account.aloneSince, waiting[0].number);
      const checked = waiting.findIndex(needsCheck);
      const { changes, misses, refusal } = this.applicable(checked < 0 ? waiting : waiting.slice(0, checked || 1));
      if (changes.length === 0 && refusal?.code === "unreadable") {
        account.saved = waiting[0].number - 1;
        // Not told again after a drop, when the page sends all that is unsaved anyway.
        onSetback({ type: "deferred", number: waiting[0].number, file: refusal.file });
        return;
      }
      if (changes.length === 0 && refusal) {
        refuse([waiting[0]], refusal);
        continue;
      }
      const failure = this.commit(page, changes, checked === 0, () => misses.forEach(tell));
      // A file that cannot be written does not hold up the changes to others.
      const atFault = changes.filter((change) => failure && filesOf(change).includes(failure.file));
      if (failure) refuse(atFault.length > 0 ? atFault : changes, failure);
      else waiting = waiting.slice(changes.length);
    }
  }

  /** Writes changes together, and returns why not if it cannot. An undo that it `checks` comes alone. */
  commit(page: string, changes: Change[], checks = false, onWritten?: () => void): Refusal | undefined {
    const { workspace, engine, fields } = this;
    const check = (writes: readonly FileWrite[]): void => {
      refuseNewErrors(workspace.folder, writes, engine);
      refuseStrandedUses(workspace.documents, applyChange(workspace.documents, changes[0].edits).documents, fields);
    };
    try {
      workspace.commit(changes, checks ? check : undefined);
    } catch (error) {
      // Of several files, some may have been replaced before the fault.
      workspace.refresh();
      return asRefused(error, changes.flatMap(filesOf)[0] ?? "").refusal;
    }
    for (const file of changes.filter(({ undoes }) => undoes === undefined).flatMap(filesOf)) {
      if (kindOf(file) === "levels" && !workspace.documents[file]) this.restorable.add(file);
    }
    this.noteChangeBy(page);
    onWritten?.();
    this.onSaved(page, changes);
    return undefined;
  }

  /** The changes before the first that cannot be applied at all, and why that one cannot. */
  private applicable(candidates: Change[]): { changes: Change[]; misses: Setback[]; refusal?: Refusal } {
    const [changes, misses]: [Change[], Setback[]] = [[], []];
    let { documents, unreadable } = this.workspace;
    for (const change of candidates) {
      const broken = filesOf(change).find((file) => unreadable.includes(file));
      if (broken) return { changes, misses, refusal: { code: "unreadable", file: broken } };
      const { documents: next, undo, missed } = applyChange(documents, change.edits);
      const miss = fatalMiss(missed) ?? missed.at(0);
      const file = miss?.path[0];
      const code = miss && isCreation(miss) && !change.undoes ? "taken" : "outdated";
      if (file && undo.length === 0) return { changes, misses, refusal: { code, file } };
      if (file) misses.push({ type: "missed", number: change.number, file });
      changes.push(change);
      documents = next;
    }
    return { changes, misses };
  }
}

const filesOf = ({ edits }: Change): string[] => edits.map(({ path }) => path[0]);
