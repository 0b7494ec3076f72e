import type { PresetUse } from "../level.ts";
import { LIMITS, LimitError } from "../limits.ts";
import type { Preset } from "../preset.ts";
import { mergePreset } from "./merge.ts";
import { completePreset, type Presets } from "./presets.ts";
import type { Reader } from "./reader.ts";
import type { Fields } from "./source-path.ts";

/** The overridden presets of one level, each different one once. */
export class Variants {
  readonly list: Preset[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly reader: Reader,
    readonly presets: Presets,
  ) {}

  /** An override that changes nothing makes no variant. */
  use(name: string, overrides: Fields): PresetUse {
    const known = this.presets.get(name);
    const variant = known && completePreset(this.reader, mergePreset(this.reader, known.merged, overrides));
    const text = JSON.stringify(variant);
    if (!variant || text === JSON.stringify(known.preset)) return { name };
    const index = this.indexes.get(text) ?? this.list.push(variant) - 1;
    this.indexes.set(text, index);
    if (index >= LIMITS.variantsPerLevel) {
      throw new LimitError(
        `a level overrides its presets in more than ${LIMITS.variantsPerLevel} different ways, which is the limit.`,
      );
    }
    return { name, variant: index };
  }
}
