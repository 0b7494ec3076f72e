import { Box } from "../../shared/ecs/box.ts";
import type { ByteWriter } from "../../shared/protocol/bytes.ts";
import { Field, type Modified, objectCode } from "../../shared/protocol/snapshot.ts";
import type { DeltaCache, Entry } from "./delta-cache.ts";

/** Units more that an object must go to be dropped, so that one on the edge does not come and go. */
const HYSTERESIS = 48;

// Scratch for all vicinities.
const keptRange = new Box();
const blank = new Float64Array(Field.length);
let mark = 0;

/** An object that the client has, and in which version and revision. */
interface Held {
  readonly entry: Entry;
  version: number;
  revision: number;
}

const unknown = (entry: Entry): Held => ({ entry, version: 0, revision: 0 });

const cross = (a: Entry, b: Box): boolean =>
  a.left < b.right && a.right > b.left && a.bottom < b.top && a.top > b.bottom;

/** The moving objects that one client has been told of. */
export class InterestSet {
  private readonly held: Held[];

  /** `outdated` are objects that the client has, in whatever version. */
  constructor(
    private readonly cache: DeltaCache,
    outdated: readonly Entry[] = [],
  ) {
    this.held = outdated.map(unknown);
  }

  /** Writes the objects that have gone and those that have changed. Returns the settings of any that were modified. */
  write(writer: ByteWriter, range: Box): Modified | undefined {
    this.writeRemovals(writer, range);
    const { entries } = this.cache;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries.items[i];
      if (entry.mark !== mark && cross(entry, range)) this.held.push(unknown(entry));
    }
    return this.writeChanges(writer);
  }

  private writeRemovals(writer: ByteWriter, range: Box): void {
    const { held, cache } = this;
    keptRange.set(range.left, range.bottom, range.right, range.top).pad(HYSTERESIS);
    mark = (mark + 1) % 2 ** 30;
    let kept = 0;
    for (let i = 0; i < held.length; i++) {
      const { entry } = held[i];
      if (entry.seenIn === cache.turn && cross(entry, keptRange)) {
        entry.mark = mark;
        held[kept++] = held[i];
      } else {
        writer.count(entry.entity + 1);
      }
    }
    if (kept < held.length) held.length = kept;
    writer.count(0);
  }

  private writeChanges(writer: ByteWriter): Modified | undefined {
    const { cache } = this;
    let settings: Modified | undefined;
    for (const known of this.held) {
      const { entry } = known;
      cache.update(entry);
      if (known.version === entry.version) continue;
      if (known.version === entry.version - 1 && entry.end > entry.start) {
        writer.copy(cache.changes, entry.start, entry.end);
      } else {
        // It is new to this client, or the client has missed a turn.
        writer.count(objectCode(entry.entity, true));
        writer.delta(blank.fill(0), entry.record);
      }
      known.version = entry.version;
      if (known.revision === entry.revision) continue;
      known.revision = entry.revision;
      const components = cache.world.components[entry.entity];
      settings ??= [];
      settings.push([
        entry.entity,
        Object.fromEntries(components.map((component) => [component.type.type, component.settings])),
      ]);
    }
    writer.count(0);
    return settings;
  }
}
