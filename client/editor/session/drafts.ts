// A page's unsaved edits and its undo history, in the browser's storage, so that they outlive the page.
import { askTabs } from "../../net/session/other-tabs.ts";
import { isRecord, readStored, writeStored } from "../../settings/storage.ts";
import type { Draft } from "./replica.ts";

/** A draft in another form is left alone. */
const PREFIX = "romp.draft.1.";
/** The most steps of undo that are stored, and of redo. */
const MOST_STEPS = 200;
/** How long a draft is kept that has only history. */
const HISTORY_MS = 24 * 60 * 60 * 1000;

interface Stored {
  /** The id that the server gives the game's folder. Two games may have one name. */
  folder: string;
  page: string;
  /** The open page that works on it. Only that one sends its edits. */
  holder?: string;
  time: number;
  draft: Draft;
}

const randomId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** The holders that are at work in this page. */
const holders = new Set<string>();
const isAlive = askTabs(PREFIX, (holder) => holders.has(holder));

function allStored(): Stored[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => readStored("localStorage", key)).filter(isStored);
  } catch {
    return [];
  }
}

const isStored = (value: unknown): value is Stored =>
  isRecord(value) && isRecord(value.draft) && Array.isArray(value.draft.pending);

const hasEdits = ({ draft }: Stored): boolean => draft.pending.length > 0;

/** Frees the drafts of pages that ended without letting go, as in a crash. Call it before looking for one. */
export async function releaseAbandoned(folder: string): Promise<void> {
  const drafts = allStored().filter((stored) => stored.folder === folder);
  await Promise.all(
    drafts.map(async ({ page, holder }) => {
      if (!holder || (await isAlive(holder))) return;
      // Another tab may have taken it during the wait.
      const now = readStored("localStorage", PREFIX + page);
      if (isStored(now) && now.holder === holder)
        writeStored("localStorage", PREFIX + page, { ...now, holder: undefined });
    }),
  );
}

/** This tab's own draft, or else one with edits that a closed tab has left. */
function freeDraft(folder: string): Stored | undefined {
  const drafts = allStored().filter((stored) => stored.folder === folder);
  const own = drafts.find(({ page }) => page === readStored("sessionStorage", PREFIX + folder));
  const free = [...(own ? [own] : []), ...drafts].filter(({ holder }) => !holder);
  return free.find(hasEdits) ?? free.find((stored) => stored === own);
}

/** Whether the editor would have edits to send if it were opened. */
export function hasUnsentEdits(folder: string): boolean {
  const stored = freeDraft(folder);
  return stored !== undefined && hasEdits(stored);
}

/** One page's hold on one draft. */
export class DraftStore {
  /** The id by which the server knows the draft's changes, and applies each once. */
  readonly page: string;
  readonly found: Draft | undefined;
  private readonly holder = randomId();

  constructor(private readonly folder: string) {
    holders.add(this.holder);
    const stored = freeDraft(folder);
    [this.page, this.found] = [stored?.page ?? randomId(), stored?.draft];
    writeStored("sessionStorage", PREFIX + folder, this.page);
    if (stored) this.write(stored.draft);
    for (const old of allStored()) {
      if (!hasEdits(old) && Date.now() - old.time > HISTORY_MS)
        writeStored("localStorage", PREFIX + old.page, undefined);
    }
  }

  /** Whether another page has taken the draft over. */
  get isTaken(): boolean {
    const stored = readStored("localStorage", PREFIX + this.page);
    return isStored(stored) && (stored.holder ?? this.holder) !== this.holder;
  }

  /** So that a reload of this tab does not take the draft back. */
  forget(): void {
    writeStored("sessionStorage", PREFIX + this.folder, undefined);
  }

  /** Returns whether it is stored. If storage is short, the edits go in without the history. */
  write(draft: Draft, { release = false } = {}): boolean {
    const { folder, page } = this;
    if (this.isTaken) return false;
    const holder = release ? undefined : this.holder;
    const store = (steps: number): boolean => {
      const [undoSteps, redoSteps] = [draft.undoSteps, draft.redoSteps].map((all) => (steps ? all.slice(-steps) : []));
      const stored: Stored = { folder, page, holder, time: Date.now(), draft: { ...draft, undoSteps, redoSteps } };
      return writeStored("localStorage", PREFIX + page, stored);
    };
    const isEmpty = draft.pending.length + draft.undoSteps.length + draft.redoSteps.length === 0;
    if (!isEmpty && (store(MOST_STEPS) || store(0))) return true;
    // An older draft would send edits that have been saved or undone since.
    writeStored("localStorage", PREFIX + page, undefined);
    return isEmpty;
  }
}
