import { batch, signal } from "@preact/signals";
import { type Documents, newKey, withProperty } from "../../../shared/editing/documents.ts";
import { applyEdits, type Edit } from "../../../shared/editing/edits.ts";
import type { Change, ServerMessage } from "../../../shared/editing/protocol.ts";

/** One of this page's changes, with what takes it back: as it applied here, and later as the server ordered it. */
interface OwnChange extends Change {
  undo: Edit[];
}

/** What one undo takes back, such as a whole stroke. */
export type Step = OwnChange[];

const undoOf = (step: Step = []): Edit[] => step.toReversed().flatMap(({ undo }) => undo);

/**
 * One page's copy of the game's documents: what the server has saved, with this page's unsaved changes on top. It
 * knows nothing of sockets.
 */
export class Replica {
  readonly documents = signal<Documents>({});
  readonly isSaved = signal(true);
  readonly undoSteps = signal<Step[]>([]);
  readonly redoSteps = signal<Step[]>([]);
  private confirmed: Documents = {};
  private pending: OwnChange[] = [];
  private changesMade = 0;
  /** Changes wait while others are on their way, and then go together, so a slow disk builds up no queue. */
  private canSend = false;

  constructor(
    private readonly page: string,
    private readonly send: (changes: Change[]) => void,
  ) {}

  /** Shows edits at once. Those given the same `step` are undone together. */
  edit(edits: Edit[], step: Step = []): void {
    const change = this.apply(edits, { step: step[0]?.step });
    if (!change) return;
    if (step.push(change) === 1) this.undoSteps.value = [...this.undoSteps.peek(), step];
    this.redoSteps.value = [];
  }

  undo(): void {
    this.reverse(this.undoSteps, this.redoSteps);
  }

  redo(): void {
    this.reverse(this.redoSteps, this.undoSteps);
  }

  /** Takes back the last step, and offers no redo of it. */
  discard(step: Step): void {
    if (this.undoSteps.peek().at(-1) !== step) return;
    this.undoSteps.value = this.undoSteps.peek().slice(0, -1);
    this.apply(undoOf(step), { undoes: step[0]?.step });
  }

  disconnected(): void {
    this.canSend = false;
  }

  receive(message: ServerMessage): void {
    switch (message.type) {
      case "welcome":
        this.confirmed = message.documents;
        this.settle(message.saved);
        break;
      case "changes":
        this.confirm(message.page === this.page, message.changes);
        break;
      case "refused":
        if (message.through === 0) break;
        for (const change of this.pending) if (change.number <= message.through) change.undo = [];
        this.settle(message.through);
        break;
      case "files":
        for (const [file, value] of Object.entries(message.files)) {
          this.confirmed = withProperty(this.confirmed, file, value ?? undefined);
        }
        this.rebase();
    }
  }

  private confirm(areOwn: boolean, changes: Change[]): void {
    for (const { number, edits } of changes) {
      const { documents, undo } = applyEdits(this.confirmed, edits);
      this.confirmed = documents;
      const own = areOwn && this.pending.find((change) => change.number === number);
      if (own) own.undo = undo;
    }
    if (areOwn) this.settle(changes[changes.length - 1].number);
    else this.rebase();
  }

  /** The server has dealt with this page's changes up to a number. */
  private settle(through: number): void {
    this.pending = this.pending.filter(({ number }) => number > through);
    this.canSend = true;
    this.rebase();
    this.flush();
  }

  private rebase(): void {
    let documents = this.confirmed;
    for (const change of this.pending) ({ documents, undo: change.undo } = applyEdits(documents, change.edits));
    this.show(documents);
  }

  /** Skips the steps of which others have left nothing. */
  private reverse(from: Replica["undoSteps"], to: Replica["undoSteps"]): void {
    const steps = [...from.peek()];
    let change: OwnChange | undefined;
    while (!change && steps.length > 0) {
      const step = steps.pop();
      change = this.apply(undoOf(step), { undoes: step?.[0].step });
    }
    from.value = steps;
    if (change) to.value = [...to.peek(), [change]];
  }

  private apply(given: Edit[], { step = newKey(), undoes }: Pick<Change, "step" | "undoes">): OwnChange | undefined {
    // As the others will get them.
    const edits: Edit[] = JSON.parse(JSON.stringify(given));
    const { documents, undo } = applyEdits(this.documents.peek(), edits);
    if (undo.length === 0) return undefined;
    const change = { number: ++this.changesMade, edits, step, undoes, undo };
    this.pending.push(change);
    this.show(documents);
    this.flush();
    return change;
  }

  private show(documents: Documents): void {
    batch(() => {
      this.documents.value = documents;
      this.isSaved.value = this.pending.length === 0;
    });
  }

  private flush(): void {
    if (!this.canSend || this.pending.length === 0) return;
    this.canSend = false;
    this.send(this.pending.map(({ number, edits, step, undoes }) => ({ number, edits, step, undoes })));
  }
}
