import { afterEach, expect, test, vi } from "vitest";
import { readStored, writeStored } from "../../../client/settings/storage.ts";
import { defaultSettings, readSettings } from "../../../client/settings/stored-settings.ts";

const defaults = defaultSettings();
const chosen = {
  name: "Ann",
  color: "#123abc",
  language: "ga",
  scheme: "contrast",
  volume: 0,
  musicVolume: 0.25,
  shake: false,
  ghost: false,
  transitions: false,
  transitionDuration: 1000,
  keys: { meadow: { jump: ["KeyZ", "pad:a"], left: [] } },
};

afterEach(() => vi.unstubAllGlobals());

test("every setting comes back as it was saved", () => {
  expect(readSettings({ version: 1, ...chosen }, defaults)).toEqual(chosen);
});

test.for([[null], [7], ["text"], [[]], [chosen], [{ ...chosen, version: 2 }]])("%j gives the defaults", ([stored]) => {
  expect(readSettings(stored, defaults)).toEqual(defaults);
});

test.for([
  ["name", 7],
  ["color", "url(x)"],
  ["language", "constructor"],
  ["scheme", "sepia"],
  ["volume", 2],
  ["volume", "0.5"],
  ["shake", "no"],
  ["transitions", null],
  ["transitionDuration", 1e9],
  ["keys", { meadow: { jump: "KeyZ" } }],
  ["keys", { meadow: null }],
])("a damaged %s (%j) takes its default, and the rest are kept", ([field, value]) => {
  const read = readSettings({ version: 1, ...chosen, [field]: value }, defaults);
  expect(read).toEqual({ ...chosen, [field]: defaults[field] });
});

test("storage that is garbled, full or forbidden is no error", () => {
  vi.stubGlobal("localStorage", {
    getItem: () => '{"version": 1, "na',
    setItem() {
      throw new Error("QuotaExceededError");
    },
  });
  expect(readStored("localStorage", "key")).toBeNull();
  expect(() => writeStored("localStorage", "key", 1)).not.toThrow();
  vi.stubGlobal("localStorage", undefined);
  expect(readStored("localStorage", "key")).toBeNull();
});

test("settings from before there was music are kept whole", () => {
  const { musicVolume: _, ...before } = chosen;
  expect(readSettings({ version: 1, ...before }, defaults)).toEqual({ ...before, musicVolume: defaults.musicVolume });
});
