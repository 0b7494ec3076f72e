import { expect, it } from "vitest";
import { z } from "zod";
import { canonical } from "../../../../server/authoring/editor/text/canonical.ts";
import { describeGame } from "../../../../shared/editing/fields.ts";

it("reads a plugin's union as the member that its fixed value names, as the loader does", () => {
  const pick = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("slots"), of: z.array(z.number()) }),
    z.object({ kind: z.literal("code"), of: z.string() }),
  ]);
  const fields = describeGame({ components: [{ type: "LockComponent", schema: z.object({ pick }) }], actions: [] });
  const preset = { components: [{ type: "LockComponent", pick: { kind: "code", of: "007" } }] };
  expect(canonical(fields, "objects", preset)).toEqual(preset);
});
