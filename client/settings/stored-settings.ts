import { PLAYER_COLORS } from "../../shared/protocol/joining.ts";
import type { KeyOverrides } from "../input/bindings.ts";
import { isLanguage, type Language } from "../locales/languages.ts";
import { isRecord } from "./storage.ts";

export const SETTINGS_VERSION = 1;
export const SCHEMES = ["automatic", "light", "dark", "contrast"] as const;
/** In ms, for the fade out and the fade in together. */
export const TRANSITION_RANGE = { min: 100, max: 1000 };

export interface Settings {
  name: string;
  color: string;
  language: Language | "automatic";
  scheme: (typeof SCHEMES)[number];
  /** From 0 to 1. */
  volume: number;
  /** From 0 to 1, as a share of `volume`: whoever has turned that off hears no music either. */
  musicVolume: number;
  shake: boolean;
  /** Whether the record holder's ghost runs in races. */
  ghost: boolean;
  transitions: boolean;
  transitionDuration: number;
  /** By game id. */
  keys: Record<string, KeyOverrides>;
}

/** Short, and sayable in most languages. A newcomer gets one, so that a link needs no form before play. */
const NICKNAMES = ["Pip", "Momo", "Kiwi", "Zuzu", "Bobo", "Lulu", "Taro", "Niko", "Miso", "Yuzu", "Koko", "Mango"];

const anyOf = <T>(choices: readonly T[]): T => choices[Math.floor(Math.random() * choices.length)];

export function defaultSettings(): Settings {
  return {
    name: `${anyOf(NICKNAMES)} ${10 + Math.floor(Math.random() * 90)}`,
    // The first few are the ones that no one would mistake for each other.
    color: anyOf(PLAYER_COLORS.slice(0, 6)),
    language: "automatic",
    scheme: "automatic",
    volume: 0.7,
    musicVolume: 0.6,
    shake: true,
    ghost: true,
    transitions: true,
    transitionDuration: 300,
    keys: {},
  };
}

const isBoolean = (value: unknown) => typeof value === "boolean";
const isString = (value: unknown) => typeof value === "string";
const isWithin = (min: number, max: number) => (value: unknown) =>
  typeof value === "number" && value >= min && value <= max;
const isRecordOf = (isItem: (item: unknown) => boolean) => (value: unknown) =>
  isRecord(value) && Object.values(value).every(isItem);

const CHECKS: Record<keyof Settings, (value: unknown) => boolean> = {
  name: isString,
  color: (value) => isString(value) && /^#[\da-f]{6}$/i.test(value),
  language: (value) => value === "automatic" || isLanguage(value),
  scheme: (value) => SCHEMES.some((scheme) => scheme === value),
  volume: isWithin(0, 1),
  musicVolume: isWithin(0, 1),
  shake: isBoolean,
  ghost: isBoolean,
  transitions: isBoolean,
  transitionDuration: isWithin(TRANSITION_RANGE.min, TRANSITION_RANGE.max),
  keys: isRecordOf(isRecordOf((keys) => Array.isArray(keys) && keys.every(isString))),
};

/** A damaged field takes its default and the rest are kept. Another version's fields may mean other things. */
export function readSettings(stored: unknown, defaults: Settings): Settings {
  if (!isRecord(stored) || stored.version !== SETTINGS_VERSION) return defaults;
  const sound = Object.entries(CHECKS).filter(([field, isValid]) => isValid(stored[field]));
  return { ...defaults, ...Object.fromEntries(sound.map(([field]) => [field, stored[field]])) };
}
