import { mix } from "../world/random.ts";
import type { World } from "../world/world.ts";
import { Digest } from "./digest.ts";
import { hashVersion1 } from "./hash-version-1.ts";
import { writeWorld } from "./save.ts";
import { StateWriter, TextTable } from "./serializer.ts";

/** Equal for worlds in the same state, on any machine. */
export function hashWorld(world: World): string {
  if (!world.corrections.fullHash) return hashVersion1(world);
  const hasher = new StateHasher(new TextTable());
  writeWorld(hasher, world);
  for (const text of hasher.table.texts) hasher.digest.addText(text);
  return hasher.digest.toString();
}

class StateHasher extends StateWriter {
  readonly digest = new Digest();
  private name = "";
  private code = 0;

  override put(name: string, value: number): void {
    if (!value || !name) return;
    // Most numbers come in lists, under one name.
    if (name !== this.name) this.code = codeOf(name);
    this.name = name;
    this.digest.add(this.code);
    this.digest.add(value);
  }
}

const codes = new Map<string, number>();

/** A name as one number, which is quicker to add than its letters. */
function codeOf(name: string): number {
  let code = codes.get(name);
  if (code === undefined) {
    code = [...name].reduce((sum, letter) => mix(sum ^ letter.charCodeAt(0)), 0);
    codes.set(name, code);
  }
  return code;
}
