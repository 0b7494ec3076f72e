import type { ComponentType, State } from "../../../shared/components/define.ts";
import type { Preset } from "../../../shared/format/preset.ts";

/** A preset's first component of a type. The server has checked it and filled in its defaults. */
export function settingsOf<Settings, OwnState extends State>(
  preset: Preset,
  { type }: ComponentType<Settings, OwnState>,
): Settings | undefined {
  return preset.components.find((component) => component.type === type) as Settings | undefined;
}
