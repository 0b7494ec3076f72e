import { mix } from "../world/random.ts";
import type { World } from "../world/world.ts";
import { Digest } from "./digest.ts";
import { hashVersion1 } from "./hash-version-1.ts";
import { writeWorld } from "./save.ts";
import { StateWriter, TextTable } from "./serializer.ts";

/** Equal for worlds in the same state, on any machine. */
export function hashWorld(world: World): string {
  if (!world.corrections.fullHash) return hashVersion1(world);
  const names: string[] = [];
  const out = new StateWriter(new TextTable(), names);
  writeWorld(out, world);
  const digest = new Digest();
  for (let i = 0; i < out.length; i++) {
    if (!out.values[i] || !names[i]) continue;
    digest.add(codeOf(names[i]));
    digest.add(out.values[i]);
  }
  for (const text of out.table.texts) digest.addText(text);
  return digest.toString();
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
