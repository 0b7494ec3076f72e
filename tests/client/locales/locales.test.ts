import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { formatClock, formatDay } from "../../../client/locales/format.ts";
import { actionName, fieldLabel, gameText, tagText } from "../../../client/locales/game-texts.ts";
import { bestLanguage, LANGUAGES, regionalTag } from "../../../client/locales/languages.ts";
import { switchLanguage, t } from "../../../client/locales/translate.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";

const FOLDER = new URL("../../../client/locales/", import.meta.url);
const read = (language) => JSON.parse(readFileSync(new URL(`${language}.json`, FOLDER), "utf8"));
const english = read("en");
const placeholders = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, (text.match(/\{+\w*\}+/g) ?? []).sort()]));

afterEach(async () => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  await switchLanguage("en");
});

test("each language has a file, and each file a language", () => {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
  expect(files.map((file) => file.slice(0, -".json".length)).sort()).toEqual(Object.keys(LANGUAGES).sort());
});

test.for(Object.keys(LANGUAGES).slice(1))("%s has English's keys and placeholders, and its own words", (language) => {
  const texts = read(language);
  expect(placeholders(texts)).toEqual(placeholders(english));
  const isSentence = (text) => text.split(" ").length > 2;
  const untranslated = Object.entries(texts).filter(
    ([key, text]) => !text.trim() || (text === english[key] && isSentence(text)),
  );
  expect(untranslated).toEqual([]);
});

test("every built-in input action has a name", () => {
  expect(Object.keys(DEFAULT_KEYS).filter((action) => !english[`action.${action}`])).toEqual([]);
});

test("the default is the first of the browser's languages that Romp has, with its region", () => {
  expect(bestLanguage(["nl-BE", "pt-BR", "en"])).toBe("pt");
  expect(bestLanguage(["nl"])).toBe("en");
  expect(regionalTag("en", ["de", "en-GB"])).toBe("en-GB");
  expect(regionalTag("en", ["en-US@posix"])).toBe("en");
});

test("a name is put in a sentence as it is, and cannot turn an Arabic one around", async () => {
  const name = "<b>$t(skip) {{name}} $& $1";
  expect(t("room.remove", { name })).toBe(`Remove ${name}`);
  vi.stubGlobal("navigator", { languages: [] });
  await switchLanguage("ar");
  expect(t("room.remove", { name: "Bob!" })).toContain("\u2068Bob!\u2069");
});

test("the language asked for last wins, though an earlier one loads later", async () => {
  await Promise.all([switchLanguage("ko"), switchLanguage("en")]);
  expect(t("close")).toBe("Close");
});

test("a game's own translation comes first, then Romp's, then the text as typed", async () => {
  vi.stubGlobal("navigator", { languages: ["de-AT"] });
  await switchLanguage("de");
  const game = {
    locales: {
      "de-CH": { fun: "Plausch", moss: "Moos" },
      de: { fun: "Spaß", author: "Von" },
      "de-AT": { fun: "Gaudi" },
    },
  };
  expect(["fun", "moss", "Family friendly", "fern"].map((tag) => tagText(game, tag))).toEqual([
    "Gaudi",
    "Moos",
    "Familienfreundlich",
    "fern",
  ]);
  expect(["author", "dateCreated", "music"].map((field) => fieldLabel(game, field))).toEqual([
    "Von",
    "Erstellt",
    "music",
  ]);
  expect(["jump", "drop_bomb"].map((action) => actionName(game, action))).toEqual(["Springen", "drop bomb"]);
  expect(gameText(game, "constructor")).toBe("constructor");
});

test.for(["Pacific/Kiritimati", "Pacific/Honolulu"])("a date is the same day in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  for (const typed of ["2020-03-05", "March 5, 2020", "2020-03-05T23:30:00-08:00"]) {
    expect(formatDay(typed, "en-GB")).toBe("5 March 2020");
  }
  expect(formatDay("03/05/2020", "en-GB")).toBe("03/05/2020");
});

test("a time just short of a minute rounds up to the minute", () => {
  expect(formatClock(59.999, "en")).toBe("1:00.00");
  expect(formatClock(65.2, "de")).toBe("1:05,20");
});
