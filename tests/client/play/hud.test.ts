import { afterEach, describe, expect, it } from "vitest";
import { device } from "../../../client/input/device.ts";
import { phrases } from "../../../client/play/hud/signs.ts";
import { statLine } from "../../../client/play/hud/stats.ts";

const host = {
  language: () => "de",
  text: (key) => `<${key}>`,
  gameText: (text) => ({ Gems: "Juwelen", Hop: "{jump} springt {hoch}" })[text] ?? text,
  actionName: () => "Springen",
  bindings: () => ({ "pad:a": "jump", KeyZ: "jump" }),
};

describe("a stat", () => {
  it.each([
    [{ measure: "score" }, 1234, 0, { label: "<stat.score>", text: "1.234" }],
    [{ measure: "counter", name: "gems", label: "Gems" }, 2, 0, { label: "Juwelen" }],
    [{ measure: "health" }, 1.5, 3, { hearts: [1, 0.5, 0] }],
    [{ measure: "health" }, 4, 3, { hearts: [1, 1, 1, 1] }],
    [{ measure: "health" }, 25, 100, { bar: 0.25 }],
    [{ measure: "score", style: "bar" }, 0, 0, { bar: 0 }],
    [{ measure: "lives", style: "hearts" }, Infinity, Infinity, { text: "∞" }],
    [{ measure: "time" }, 59.9, 0, { text: "0:59", urgent: false }],
    [{ measure: "time" }, 3725, 0, { text: "1:02:05" }],
    [{ measure: "timeLeft" }, 0.2, 60, { text: "0:01", urgent: true }],
  ])("%j at %d of %d shows as %j", (stat, value, max, line) => {
    expect(statLine({ stat, value, max }, host)).toMatchObject(line);
  });
});

describe("a sign", () => {
  afterEach(() => {
    device.value = "keyboard";
  });

  it.each([
    ["keyboard", "Z"],
    ["gamepad", "Ⓐ"],
    ["touch", "Springen"],
  ])("names the control on a %s, and leaves other braces alone", (using, label) => {
    device.value = using;
    const parts = phrases("Hop", host).map(({ text, isKey }) => (isKey ? `[${text}]` : text));
    expect(parts.join("")).toBe(`[${label}] springt {hoch}`);
  });
});
