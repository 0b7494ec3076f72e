/** A `KeyboardEvent.code` or `pad:…` to the input action that it triggers. */
export type Bindings = Readonly<Record<string, string>>;

/** A user's changes to one game's keys: all the keys of each action that they changed. */
export type KeyOverrides = Readonly<Record<string, readonly string[]>>;

export const isPadKey = (key: string): boolean => key.startsWith("pad:");

/** The game's keys with the user's in their place. Changes to actions that the game no longer has are ignored. */
export function resolveBindings(gameKeys: Bindings, overrides: KeyOverrides = {}): Bindings {
  const known = new Set(Object.values(gameKeys));
  const kept = Object.entries(gameKeys).filter(([, action]) => !Object.hasOwn(overrides, action));
  const chosen = Object.entries(overrides).flatMap(([action, keys]) =>
    known.has(action) ? keys.map((key) => [key, action]) : [],
  );
  return Object.fromEntries([...kept, ...chosen]);
}

export function keysFor(bindings: Bindings, action: string): string[] {
  return Object.keys(bindings).filter((key) => bindings[key] === action);
}

export interface Rebinding {
  overrides: KeyOverrides;
  /** The action that had the key until now, for a conflict notice. */
  takenFrom?: string;
}

/** Makes `key` the action's one key on its device. A keyboard key leaves the gamepad's alone, and the reverse. */
export function rebind(gameKeys: Bindings, overrides: KeyOverrides, action: string, key: string): Rebinding {
  const bindings = resolveBindings(gameKeys, overrides);
  const otherDevice = keysFor(bindings, action).filter((other) => isPadKey(other) !== isPadKey(key));
  const changed = { ...overrides, [action]: [key, ...otherDevice] };
  const takenFrom: string | undefined = bindings[key];
  if (takenFrom === undefined || takenFrom === action) return { overrides: changed };
  const left = keysFor(bindings, takenFrom).filter((other) => other !== key);
  return { overrides: { ...changed, [takenFrom]: left }, takenFrom };
}
