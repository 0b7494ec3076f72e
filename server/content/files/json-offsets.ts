import { createScanner, type JSONScanner } from "jsonc-parser";
import type { Key } from "../../../shared/format/resolve/source-path.ts";

interface Member {
  key: number;
  value: number;
}

/** Finds where values stand in a valid JSON text. It reads only the lists and objects on the way to each. */
export class JsonOffsets {
  private readonly scanner: JSONScanner;
  /** By the offset of their list or object. */
  private readonly members = new Map<number, Map<Key, Member>>();

  constructor(private readonly text: string) {
    this.scanner = createScanner(text, true);
  }

  /** The offset of a value, or of its key. For one that is not there, that of the nearest thing around it. */
  find(path: readonly Key[], ofKey = false): number {
    this.scanner.setPosition(0);
    this.scanner.scan();
    let found: Member = { key: this.scanner.getTokenOffset(), value: this.scanner.getTokenOffset() };
    for (const key of path) {
      const member = this.membersAt(found.value).get(key);
      if (!member) return found.value;
      found = member;
    }
    return ofKey ? found.key : found.value;
  }

  private membersAt(offset: number): Map<Key, Member> {
    const members = this.members.get(offset) ?? this.scanMembers(offset);
    this.members.set(offset, members);
    return members;
  }

  private scanMembers(offset: number): Map<Key, Member> {
    const { scanner } = this;
    const members = new Map<Key, Member>();
    scanner.setPosition(offset);
    const opening = this.next();
    if (nestingOf(opening) <= 0) return members;
    for (let token = this.next(); nestingOf(token) >= 0; token = this.next()) {
      if (token === ",") continue;
      const key = scanner.getTokenOffset();
      const name = opening === "{" ? scanner.getTokenValue().normalize() : members.size;
      if (typeof name === "string") {
        this.next();
        token = this.next();
      }
      members.set(name, { key, value: scanner.getTokenOffset() });
      let depth = nestingOf(token);
      while (depth > 0) depth += nestingOf(this.next());
    }
    return members;
  }

  /** The first character of the next token. The end of the text closes whatever is open. */
  private next(): string {
    this.scanner.scan();
    return this.text[this.scanner.getTokenOffset()] ?? "]";
  }
}

const nestingOf = (token: string): number =>
  token === "{" || token === "[" ? 1 : token === "}" || token === "]" ? -1 : 0;
