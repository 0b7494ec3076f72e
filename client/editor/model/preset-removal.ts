import { type Documents, kindOf, objectIn, type Path, valueAt } from "../../../shared/editing/documents.ts";
import type { Edit } from "../../../shared/editing/edits.ts";
import type { GameFields } from "../../../shared/editing/fields.ts";
import { usesOfPreset } from "../../../shared/editing/references.ts";
import { Grid } from "../../../shared/editing/tiles.ts";

/** Whether a path is that of a placed object's name, or of a legend entry's. */
export const isPlacement = ([file, list, ...rest]: Path): boolean =>
  kindOf(file) === "levels" &&
  rest.at(-1) === "name" &&
  (list === "tiles" ? rest.length === 4 : list === "objects" && rest.length === 2);

/** The edits that delete the preset at a path, with the objects and tiles that are made of it. */
export function presetRemoval(documents: Documents, fields: GameFields, name: string, path: Path): Edit[] {
  const placed = usesOfPreset(documents, fields, name).filter((use) => isPlacement(use.path));
  const removals = placed.flatMap((use): Edit[] => {
    const [entry, layer] = [use.path.slice(0, -1), use.path.slice(0, 3)];
    if (entry[1] === "objects") return [{ kind: "remove", path: entry }];
    const grid = new Grid(objectIn(valueAt(documents, layer)));
    const spans = grid.rows.map((_, row) => grid.span(0, row, grid.columns));
    const erase: Edit = {
      kind: "paint",
      path: layer,
      tile: null,
      only: objectIn(valueAt(documents, entry)),
      spans,
    };
    return [...(grid.columns > 0 ? [erase] : []), { kind: "set", path: entry }];
  });
  return [path.length > 1 ? { kind: "remove", path } : { kind: "set", path }, ...removals];
}
