/** Lines for the author to read, by what becomes of them. */
export interface Consequences {
  /** Files that the editor cannot change. */
  outOfReach: string[];
  deletedToo?: string[];
  /** They are left with a name that has gone. */
  leftBehind?: string[];
}

/** A change that waits for the author's word. Its consequences are read as it is shown, since others may be editing. */
export interface Confirmation {
  title: string;
  verb: string;
  consequences(): Consequences;
  goOn(): void;
}
