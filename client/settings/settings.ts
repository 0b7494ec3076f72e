import { signal } from "@preact/signals";
import type { GameSummary } from "../../shared/protocol/api.ts";
import { type Bindings, type KeyOverrides, resolveBindings } from "../input/bindings.ts";
import { readStored, writeStored } from "./storage.ts";
import { defaultSettings, readSettings, SETTINGS_VERSION, type Settings } from "./stored-settings.ts";

const STORAGE_KEY = "romp.settings";

const load = () => readSettings(readStored("localStorage", STORAGE_KEY), defaultSettings());

export const settings = signal(load());

export function changeSettings(changes: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...changes };
  saveSettings();
}

export function saveSettings(): void {
  writeStored("localStorage", STORAGE_KEY, { version: SETTINGS_VERSION, ...settings.peek() });
}

/** Without this, two tabs would undo each other's changes. */
export function followOtherTabs(): void {
  addEventListener("storage", ({ key }) => {
    if (key === STORAGE_KEY) settings.value = load();
  });
}

export function keyOverrides(game: GameSummary): KeyOverrides {
  const { keys } = settings.value;
  return Object.hasOwn(keys, game.id) ? keys[game.id] : {};
}

export function setKeyOverrides(game: GameSummary, overrides: KeyOverrides): void {
  changeSettings({ keys: { ...settings.peek().keys, [game.id]: overrides } });
}

export function bindingsOf(game: GameSummary): Bindings {
  return resolveBindings(game.keys, keyOverrides(game));
}
