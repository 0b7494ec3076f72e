// The kinds of value that `fields.ts` is built from. Each says how it is written, read and hashed.
import type { State } from "../../components/define.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { EMPTY } from "../../ecs/list.ts";
import type { World } from "../world/world.ts";
import { codeOf, type Digest, within } from "./digest.ts";
import type { Renumbering, StateReader, StateWriter } from "./serializer.ts";

export interface Codec<Value> {
  /** It differs between codecs that lay a value out differently. */
  readonly layout: string;
  write(out: StateWriter, value: Value, world: World): void;
  /** It may fill in the `current` value, and return that. */
  read(input: StateReader, world: World, current?: Value): Value;
  /** `place` stands for the names and indexes that lead to the value. */
  hash(digest: Digest, place: number, value: Value, world: World): void;
}

interface ScalarOptions {
  /** It may be `NONE`, which is written as 0. */
  isIndex?: boolean;
  renumbered?: keyof Renumbering;
  /** What the hash takes in its place. */
  observed?: (value: number, world: World) => number;
}

/** One number. It is a class so that V8 can inline it in the loop over an entity's columns. */
export class Scalar implements Codec<number> {
  readonly layout: string;
  private readonly isIndex: boolean;
  private readonly renumbered: ScalarOptions["renumbered"];
  private readonly observed: ScalarOptions["observed"];

  constructor({ isIndex = false, renumbered, observed }: ScalarOptions = {}) {
    this.layout = isIndex ? "index" : "number";
    this.isIndex = isIndex;
    this.renumbered = renumbered;
    this.observed = observed;
  }

  write(out: StateWriter, value: number): void {
    out.put(this.isIndex ? value + 1 : value);
  }

  read(input: StateReader): number {
    const value = this.isIndex ? input.take() - 1 : input.take();
    return input.renumbering && this.renumbered ? input.renumbering[this.renumbered](value) : value;
  }

  hash(digest: Digest, place: number, value: number, world: World): void {
    digest.addAt(place, this.observed ? this.observed(value, world) : this.isIndex ? value + 1 : value);
  }
}

export const number = new Scalar();
export const index = new Scalar({ isIndex: true });
export const seat = new Scalar({ isIndex: true, renumbered: "seat" });
export const serial = new Scalar({ renumbered: "serial" });
/** The hash knows an object by its serial, since no one can see which entity it was given. */
export const entity = new Scalar({
  isIndex: true,
  renumbered: "entity",
  observed: (value, world) => (value < world.level.statics.length ? NONE - value : world.serial[value]),
});

export const boolean: Codec<boolean> = {
  layout: "boolean",
  write: (out, value) => out.put(value ? 1 : 0),
  read: (input) => input.take() === 1,
  hash: (digest, place, value) => digest.addAt(place, value ? 1 : 0),
};

export const text: Codec<string | undefined> = {
  layout: "text",
  write: (out, value) => out.put(out.table.numberOf(value)),
  read(input) {
    const position = input.take();
    return position === 0 ? undefined : input.texts[position - 1];
  },
  hash: (digest, place, value) => digest.addAt(place, value === undefined ? 0 : codeOf(value)),
};

/** A component's state. Its length is written for a browser that lacks a plugin's definition. */
export const namedNumbers: Codec<State> = {
  layout: "namedNumbers",
  write(out, state) {
    const at = out.length;
    out.put(0);
    for (const name in state) out.put(state[name]);
    out.values[at] = out.length - at - 1;
  },
  read(input, _, state = {}) {
    let count = input.takeCount();
    for (const name in state) if (count-- > 0) state[name] = input.take();
    while (count-- > 0) input.take();
    return state;
  },
  hash(digest, place, state) {
    for (const name in state) if (state[name] !== 0) digest.addAt(within(place, codeOf(name)), state[name]);
  },
};

export const counters: Codec<Map<string, number>> = {
  layout: "counters",
  write(out, counts) {
    out.put(counts.size);
    if (counts.size === 0) return;
    for (const [name, count] of counts) {
      out.put(out.table.numberOf(name));
      out.put(count);
    }
  },
  read(input, _, counts = new Map()) {
    if (counts.size > 0) counts.clear();
    for (let left = input.takeCount(); left > 0; left--) counts.set(input.texts[input.take() - 1], input.take());
    return counts;
  },
  hash(digest, place, counts) {
    for (const [name, count] of counts) {
      // One that has not been written reads as its start, which need not be 0.
      digest.addAt(place, codeOf(name));
      digest.addAt(within(place, codeOf(name)), count);
    }
  },
};

/** State that no one can observe, which the hash leaves out. */
export const internal = <Value>(codec: Codec<Value>): Codec<Value> => ({ ...codec, hash: () => {} });
export const internalNumber = new Scalar({ observed: () => 0 });

export const optional = <Value>(codec: Codec<Value>): Codec<Value | undefined> => ({
  layout: `${codec.layout}?`,
  write(out, value, world) {
    out.put(value === undefined ? 0 : 1);
    if (value !== undefined) codec.write(out, value, world);
  },
  read: (input, world) => (input.take() === 0 ? undefined : codec.read(input, world)),
  hash(digest, place, value, world) {
    if (value === undefined) return;
    digest.addAt(place, 1);
    codec.hash(digest, within(place, 0), value, world);
  },
});

/** Reading makes a new list. */
export const list = <Item>(item: Codec<Item>): Codec<readonly Item[]> => ({
  layout: `${item.layout}[]`,
  write(out, items, world) {
    out.put(items.length);
    for (let i = 0; i < items.length; i++) item.write(out, items[i], world);
  },
  read(input, world) {
    const count = input.takeCount();
    if (count === 0) return EMPTY;
    const items: Item[] = [];
    while (items.length < count) items.push(item.read(input, world));
    return items;
  },
  hash(digest, place, items, world) {
    digest.addAt(place, items.length);
    for (let i = 0; i < items.length; i++) item.hash(digest, within(place, i), items[i], world);
  },
});

/** A list whose length is given. Reading fills in the items that it has, and drops any more. */
export const each = <Item, Items extends { readonly length: number; [i: number]: Item }>(
  item: Codec<Item>,
): Codec<Items> => ({
  ...(list(item) as Codec<unknown> as Codec<Items>),
  read(input, world, current) {
    const items = current as Items;
    for (let i = 0, count = input.takeCount(); i < count; i++) {
      const value = item.read(input, world, items[i]);
      if (i < items.length) items[i] = value;
    }
    return items;
  },
});

/** A value that is stored as another. */
export const storedAs = <Value, Stored>(
  codec: Codec<Stored>,
  encode: (value: Value, world: World) => Stored,
  decode: (stored: Stored, world: World, current: Value) => Value,
): Codec<Value> => ({
  layout: codec.layout,
  write: (out, value, world) => codec.write(out, encode(value, world), world),
  read: (input, world, current) => decode(codec.read(input, world), world, current as Value),
  hash: (digest, place, value, world) => codec.hash(digest, place, encode(value, world), world),
});

/** A field that is not simply a member of its owner. */
export interface Accessor<Owner, Value = unknown> {
  readonly codec: Codec<Value>;
  get(owner: Owner, world: World): Value;
  set(owner: Owner, value: Value, world: World): void;
}

export const accessor = <Owner, Value>(
  codec: Codec<Value>,
  get: Accessor<Owner, Value>["get"],
  set: Accessor<Owner, Value>["set"],
): Accessor<Owner, Value> => ({ codec, get, set });

export type Fields<Owner> = (Owner extends object ? { [Name in keyof Owner]?: Codec<Owner[Name]> } : unknown) & {
  [name: string]: Codec<unknown> | Accessor<Owner>;
};

/** Reading fills in the current value, or else a new one. */
export function record<Owner>(fields: Fields<Owner>, create = () => ({}) as Owner): Codec<Owner> {
  type Members = Record<string, unknown>;
  const entries = Object.entries<Codec<unknown> | Accessor<Owner>>(fields).map(([name, field]) => {
    const [codec, custom] = "codec" in field ? [field.codec, field] : [field, undefined];
    // Most fields are plain numbers or empty lists. V8 inlines a call that only ever meets a `Scalar`.
    return { name, code: codeOf(name), codec, custom, scalar: codec instanceof Scalar ? codec : undefined };
  });
  return {
    layout: `{${entries.map(({ name, codec }) => `${name}:${codec.layout}`)}}`,
    write(out, owner, world) {
      for (let i = 0; i < entries.length; i++) {
        const { name, codec, custom, scalar } = entries[i];
        const value = custom ? custom.get(owner, world) : (owner as Members)[name];
        if (scalar) scalar.write(out, value as number);
        else if (value === EMPTY) out.put(0);
        else codec.write(out, value, world);
      }
    },
    read(input, world, owner = create()) {
      const members = owner as Members;
      for (let i = 0; i < entries.length; i++) {
        const { name, codec, custom, scalar } = entries[i];
        if (custom) custom.set(owner, codec.read(input, world), world);
        else members[name] = scalar ? scalar.read(input) : codec.read(input, world, members[name]);
      }
      return owner;
    },
    hash(digest, place, owner, world) {
      for (let i = 0; i < entries.length; i++) {
        const { name, code, codec, custom } = entries[i];
        codec.hash(digest, within(place, code), custom ? custom.get(owner, world) : (owner as Members)[name], world);
      }
    },
  };
}
