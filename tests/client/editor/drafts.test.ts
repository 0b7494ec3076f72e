import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { DraftStore, hasUnsentEdits, releaseAbandoned } from "../../../client/editor/session/drafts.ts";

/** Its items are its enumerable properties, as in a browser. */
const storage = (room = Infinity) =>
  Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, text) {
      if (text.length > room) throw new Error("QuotaExceededError");
      this[key] = text;
    },
    removeItem(key) {
      delete this[key];
    },
  });

const change = { number: 1, edits: [], undo: [] };
const draft = { pending: [change], undoSteps: Array(100).fill([change]), redoSteps: [] };
const newTab = () => vi.stubGlobal("sessionStorage", storage());

describe("a page's draft", () => {
  beforeEach(() => {
    vi.stubGlobal("localStorage", storage());
    newTab();
  });
  afterEach(() => vi.unstubAllGlobals());

  it("goes to no other tab while its page is open, and to one only after that", () => {
    const first = new DraftStore("hop");
    first.write(draft);
    // A duplicated tab has a copy of the session's storage.
    expect(new DraftStore("hop").found).toBeUndefined();
    first.write(draft, { release: true });
    newTab();
    expect([hasUnsentEdits("hop"), hasUnsentEdits("other")]).toEqual([true, false]);
    expect(new DraftStore("hop")).toMatchObject({ page: first.page, found: draft });
    newTab();
    expect(new DraftStore("hop").found).toBeUndefined();
    expect([first.isTaken, first.write(draft)]).toEqual([true, false]);
  });

  it("is freed if its holder does not answer, and then goes to one tab", async () => {
    vi.resetModules();
    const otherTab = await import("../../../client/editor/session/drafts.ts");
    new otherTab.DraftStore("hop").write(draft);
    const crashed = { folder: "hop", page: "crashed", holder: "gone", time: 0, draft };
    localStorage.setItem("romp.draft.1.crashed", JSON.stringify(crashed));
    const open = async () => {
      await releaseAbandoned("hop");
      return new DraftStore("hop");
    };
    const stores = await Promise.all([open(), open()]);
    expect(stores.filter(({ found }) => found).map(({ page }) => page)).toEqual(["crashed"]);
  });

  it("keeps the edits without the history when storage is short", () => {
    vi.stubGlobal("localStorage", storage(500));
    expect(new DraftStore("hop").write(draft, { release: true })).toBe(true);
    expect(new DraftStore("hop").found).toMatchObject({ pending: [change], undoSteps: [] });
  });

  it.each([storage(0), undefined])("says so when storage is full or refused", (refusing) => {
    vi.stubGlobal("localStorage", refusing);
    expect(new DraftStore("hop").write(draft)).toBe(false);
  });
});
