import type { Modifier } from "../../ecs/component-table.ts";
import type { StateReader, StateWriter } from "./serializer.ts";

/** Numbers stay out of the text table, which they could fill without end. */
export function writeModifier(out: StateWriter, { source, endsAt, set }: Modifier): void {
  out.put("source", source);
  out.put("endsAt", endsAt);
  out.put("set", Object.keys(set).length);
  for (const field in set) {
    const value = set[field];
    out.putText("field", field);
    out.putText("json", typeof value === "number" ? undefined : JSON.stringify([value]));
    out.put("number", typeof value === "number" ? value : 0);
  }
}

export function readModifier(input: StateReader): Modifier {
  const [source, endsAt] = [input.take(), input.take()];
  const fields = input.takeMany(() => {
    const [field, json, number] = [input.takeText(), input.takeText(), input.take()];
    return [field, json === undefined ? number : (JSON.parse(json)[0] ?? undefined)];
  });
  return { source, endsAt, set: Object.fromEntries(fields) };
}
