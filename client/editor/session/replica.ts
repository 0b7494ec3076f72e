import { batch, signal } from "@preact/signals";
import { type Documents, newKey, withProperty } from "../../../shared/editing/documents.ts";
import { applyChange, type Edit, withDependents } from "../../../shared/editing/edits.ts";
import type { Change, Refusal, ServerMessage } from "../../../shared/editing/protocol.ts";
import { isNearer, rekeyer } from "./restart.ts";
import { type Subject, subjectOf } from "./subject.ts";

/** One of this page's changes, with what takes it back: as it applied here, and later as the server ordered it. */
interface OwnChange extends Change {
  undo: Edit[];
  /** Whether the game had errors before it. To undo it may then bring them back. */
  wasBroken?: boolean;
}

/** What one undo takes back, such as a whole stroke. */
export type Step = OwnChange[];

/** What an undo or a redo did. A step that is `outdated` has left the history, and the next undo takes the one before. */
export interface Reversal {
  direction: "undo" | "redo";
  outcome: "whole" | "partly" | "outdated";
  subject: Subject;
}

/** All that a replica needs to go on in another page. It is plain JSON. */
export interface Draft {
  run: string;
  confirmed: Documents;
  unmatched: Documents;
  pending: OwnChange[];
  changesMade: number;
  sent: number;
  undoSteps: Step[];
  redoSteps: Step[];
}

const undoOf = (step: Step): Edit[] => step.toReversed().flatMap(({ undo }) => undo);

/** Refusals that would be the same on another try. */
const FINAL: Refusal["code"][] = ["outdated", "would_break"];

/**
 * One page's copy of the game's documents: what the server has saved, with this page's unsaved changes on top. It
 * knows nothing of sockets.
 */
export class Replica {
  readonly documents = signal<Documents>({});
  readonly isSaved = signal(true);
  readonly undoSteps = signal<Step[]>([]);
  readonly redoSteps = signal<Step[]>([]);
  /** The last undo or redo, until the next edit. */
  readonly reversal = signal<Reversal>();
  /** Why something was not saved. It stays until the next step begins, so that later saves do not hide it. */
  readonly refusal = signal<Refusal>();
  /** The server's run that the keys are from. */
  private run = "";
  private confirmed: Documents = {};
  /** The last values of files that are broken or gone, whose keys may have to be matched when they return. */
  private unmatched: Documents = {};
  private unreadable: string[] = [];
  private isBroken = false;
  private pending: OwnChange[] = [];
  private changesMade = 0;
  /** The number of the last change sent. Later ones wait for its answer and go together, so no queue builds up. */
  private sent = 0;
  private isOnline = false;

  constructor(
    private readonly page: string,
    private readonly send: (changes: Change[]) => void,
    draft?: Draft,
  ) {
    if (draft) this.restore(draft);
  }

  get draft(): Draft {
    const { run, confirmed, unmatched, pending, changesMade, sent } = this;
    const [undoSteps, redoSteps] = [this.undoSteps.peek(), this.redoSteps.peek()];
    return { run, confirmed, unmatched, pending, changesMade, sent, undoSteps, redoSteps };
  }

  /** Shows edits at once. Those given the same `step` are undone together. */
  edit(edits: Edit[], step: Step = []): void {
    const change = this.apply(edits, { step: step[0]?.step });
    if (!change) return;
    batch(() => {
      if (step.push(change) === 1) this.refusal.value = this.holdUp;
      if (!this.undoSteps.peek().includes(step)) this.undoSteps.value = [...this.undoSteps.peek(), step];
      this.redoSteps.value = [];
      this.reversal.value = undefined;
    });
  }

  undo(): void {
    batch(() => this.reverse("undo", this.undoSteps, this.redoSteps));
  }

  redo(): void {
    batch(() => this.reverse("redo", this.redoSteps, this.undoSteps));
  }

  /** Takes back the last step, and offers no redo of it. */
  discard(step: Step): void {
    if (this.undoSteps.peek().at(-1) !== step) return;
    this.undoSteps.value = this.undoSteps.peek().slice(0, -1);
    this.apply(undoOf(step), { undoes: step[0]?.step });
  }

  /** Of a file that is not among the documents. This page's own deletion is unsaved at first. */
  wasDeletedElsewhere(file: string): boolean {
    const deletes = ({ edits }: Change) => edits.some(({ path }) => path.length === 1 && path[0] === file);
    return !this.confirmed[file] && !this.unreadable.includes(file) && !this.pending.some(deletes);
  }

  /** With a refusal, the changes on their way are given up. */
  disconnected(refusal?: Refusal): void {
    this.isOnline = false;
    if (refusal) this.refuse(this.inFlight, refusal);
  }

  receive(message: ServerMessage): void {
    switch (message.type) {
      case "welcome":
        if (message.run !== this.run) this.joinRun(message);
        this.match(message.documents);
        this.setAside(Object.keys(this.confirmed).filter((file) => !message.documents[file]));
        [this.confirmed, this.unreadable] = [message.documents, message.unreadable];
        this.changesMade = Math.max(this.changesMade, message.saved);
        [this.sent, this.isOnline] = [0, true];
        this.settle(({ number }) => number <= message.saved);
        break;
      case "changes":
        this.confirm(message.page === this.page, message.changes);
        break;
      case "refused": {
        const changes = this.pending.filter(({ number }) => message.numbers.includes(number));
        // After a drop the server tells again what this page may have heard.
        if (changes.length > 0 || message.numbers.length === 0) this.refuse(changes, message.refusal);
        break;
      }
      case "deferred":
        this.unreadable = [...this.unreadable, message.file];
        this.sent = message.number - 1;
        this.flush();
        break;
      case "missed": {
        const change = this.pending.find(({ number }) => number === message.number);
        const isKnown = change?.undoes && this.reversal.peek()?.outcome === "partly";
        if (change && !isKnown) this.refusal.value = { code: "outdated", file: message.file };
        break;
      }
      case "files":
        this.match(message.files);
        this.setAside(Object.keys(message.files).filter((file) => !message.files[file]));
        for (const [file, value] of Object.entries(message.files)) {
          this.confirmed = withProperty(this.confirmed, file, value ?? undefined);
        }
        this.unreadable = message.unreadable;
        this.rebase();
        this.flush();
        break;
      case "report":
        this.isBroken = message.report.isBroken;
    }
  }

  private get inFlight(): OwnChange[] {
    return this.pending.filter(({ number }) => number <= this.sent);
  }

  /** Why the next change cannot be sent. Those after it wait too, as they may build on it. */
  private get holdUp(): Refusal | undefined {
    const file = this.unreadableIn(this.pending[0]?.edits ?? []);
    return file === undefined ? undefined : { code: "waiting", file };
  }

  private unreadableIn(edits: Edit[]): string | undefined {
    return edits.find(({ path }) => this.unreadable.includes(path[0]))?.path[0];
  }

  private restore(draft: Draft): void {
    ({ run: this.run, confirmed: this.confirmed, unmatched: this.unmatched, pending: this.pending } = draft);
    ({ changesMade: this.changesMade, sent: this.sent } = draft);
    const pending = new Map(draft.pending.map((change) => [change.number, change]));
    const linked = (steps: Step[]) => steps.map((step) => step.map((change) => pending.get(change.number) ?? change));
    [this.undoSteps.value, this.redoSteps.value] = [linked(draft.undoSteps), linked(draft.redoSteps)];
    this.rebase();
  }

  /** The files show whether the old run saved the changes that it never answered. */
  private joinRun({ run, documents, originals, unreadable }: ServerMessage & { type: "welcome" }): void {
    const [files, { inFlight }] = [{ ...documents, ...originals }, this];
    const ifSaved = inFlight.reduce((before, { edits }) => applyChange(before, edits).documents, this.confirmed);
    if (isNearer(files, ifSaved, this.confirmed)) {
      this.confirmed = ifSaved;
      this.pending = this.pending.slice(inFlight.length);
    }
    this.run = run;
    this.setAside(Object.keys(this.confirmed));
    // A broken file is matched when it is mended.
    this.match(unreadable.reduce((rest, file) => withProperty(rest, file, undefined), files));
  }

  private setAside(files: string[]): void {
    for (const file of files) {
      this.unmatched = withProperty(this.unmatched, file, this.confirmed[file] ?? this.unmatched[file]);
      this.confirmed = withProperty(this.confirmed, file, undefined);
    }
  }

  /** Gives every change the keys that its items have in these files, where those were set aside. */
  private match(files: Documents): void {
    const back = Object.keys(this.unmatched).filter((file) => files[file]);
    if (back.length === 0) return;
    const rekey = rekeyer(this.unmatched, Object.fromEntries(back.map((file) => [file, files[file]])));
    for (const file of back) this.unmatched = withProperty(this.unmatched, file, undefined);
    for (const change of new Set([this.pending, ...this.undoSteps.peek(), ...this.redoSteps.peek()].flat())) {
      [change.edits, change.undo] = rekey([change.edits, change.undo]);
    }
  }

  private confirm(areOwn: boolean, changes: Change[]): void {
    for (const { number, edits } of changes) {
      const { documents, undo } = applyChange(this.confirmed, edits);
      this.confirmed = documents;
      const own = areOwn && this.pending.find((change) => change.number === number);
      if (own) own.undo = undo;
    }
    this.settle(({ number }) => areOwn && number <= changes[changes.length - 1].number);
  }

  /** The changes leave the history. An undo that may succeed later, as on a disk that was full, can be tried again. */
  private refuse(refused: OwnChange[], refusal: Refusal): void {
    const changes = withDependents(refused, this.pending);
    const { undoSteps, redoSteps } = this;
    for (const change of changes.toReversed()) {
      const [from, to] = redoSteps.peek().flat().includes(change) ? [redoSteps, undoSteps] : [undoSteps, redoSteps];
      const step = from.peek().find((step) => step.includes(change));
      step?.splice(step.indexOf(change), 1);
      from.value = from.peek().filter((step) => step.length > 0);
      if (!change.undoes) continue;
      this.reversal.value = undefined;
      const again = {
        number: change.since ?? 0,
        step: change.undoes,
        edits: [],
        undo: change.edits,
        wasBroken: !change.since,
      };
      if (step && !FINAL.includes(refusal.code)) to.value = [...to.peek(), [again]];
    }
    this.refusal.value = refusal;
    this.settle((change) => changes.includes(change));
  }

  /** Forgets the pending changes that the server has dealt with. */
  private settle(isDealtWith: (change: OwnChange) => boolean): void {
    this.pending = this.pending.filter((change) => !isDealtWith(change));
    this.rebase();
    this.flush();
  }

  private rebase(): void {
    let documents = this.confirmed;
    for (const change of this.pending) {
      const applied = applyChange(documents, change.edits);
      // One that misses here may have been saved already, with its answer lost.
      if (applied.undo.length > 0) change.undo = applied.undo;
      documents = applied.documents;
    }
    this.show(documents);
  }

  private reverse(direction: Reversal["direction"], from: Replica["undoSteps"], to: Replica["undoSteps"]): void {
    const step = from.peek().at(-1);
    if (!step) return;
    const [edits, before] = [undoOf(step), this.documents.peek()];
    const about = edits.length > 0 ? edits : step.flatMap((change) => change.edits);
    const file = this.unreadableIn(about);
    this.refusal.value = file === undefined ? undefined : { code: "unreadable", file };
    this.reversal.value = undefined;
    // The step waits for its file to be mended.
    if (file !== undefined) return;

    const { missed } = applyChange(before, edits);
    const [first] = step;
    const change = this.apply(edits, { undoes: first.step, since: first.wasBroken ? undefined : first.number });
    from.value = from.peek().slice(0, -1);
    if (change) to.value = [...to.peek(), [change]];
    const outcome = !change ? "outdated" : missed.length > 0 ? "partly" : "whole";
    this.reversal.value = { direction, outcome, subject: subjectOf(about, this.documents.peek(), before) };
  }

  private apply(
    given: Edit[],
    { step = newKey(), ...reversal }: Omit<Change, "number" | "edits">,
  ): OwnChange | undefined {
    // As the others will get them.
    const edits: Edit[] = JSON.parse(JSON.stringify(given));
    const { documents, undo } = applyChange(this.documents.peek(), edits);
    if (undo.length === 0) return undefined;
    const change = { number: ++this.changesMade, edits, step, ...reversal, undo, wasBroken: this.isBroken };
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
    if (!this.isOnline || this.inFlight.length > 0) return;
    const [{ holdUp }, shown] = [this, this.refusal.peek()];
    // Word of an edit that was lost matters more than that of one which waits.
    if ((!shown || shown.code === "waiting") && holdUp?.file !== shown?.file) this.refusal.value = holdUp;
    if (holdUp || this.pending.length === 0) return;
    this.sent = this.changesMade;
    this.send(this.pending.map(({ undo: _undo, wasBroken: _wasBroken, ...change }) => change));
  }
}
