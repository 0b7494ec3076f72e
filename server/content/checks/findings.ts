import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { SourcePath } from "../../../shared/format/resolve/source-path.ts";

/**
 * One typed value may serve many presets and levels, by `extends` and overrides. It is a mistake only if it is of no
 * use in any of them, so a preset that is only there to be extended gets no warning for what its heirs add.
 */
export class Findings {
  /** By where the value was typed, and then by check: its warning, or nothing once it has been of use. */
  private readonly byPlace = new Map<SourcePath, Map<string, string | undefined>>();

  constructor(private readonly reader: Reader) {}

  /** Where a field was typed, or else its object. A value that only a default gave has no place. */
  placeOf(holder: unknown, field?: string): SourcePath | undefined {
    const origin = this.reader.origins.get(holder);
    return (field && origin?.fields.get(field)) || origin?.place;
  }

  /** Notes one use of a value, with a warning if it is a mistake there. */
  note(check: string, place: SourcePath | undefined, warning: string | false | undefined): void {
    if (!place) return;
    const checks = this.byPlace.get(place) ?? new Map<string, string | undefined>();
    this.byPlace.set(place, checks);
    if (!warning || !checks.has(check)) checks.set(check, warning || undefined);
  }

  report(): void {
    for (const [place, checks] of this.byPlace) {
      for (const warning of checks.values()) if (warning) this.reader.warn(place, warning);
    }
  }
}
