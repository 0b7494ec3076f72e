import { captureKey } from "../../../client/input/capture.ts";
import { pollPads } from "../../../client/input/gamepad.ts";
import { keyLabel, learnKeyboardLayout } from "../../../client/input/key-labels.ts";
import { navigateWithGamepad } from "../../../client/input/menu-navigation.ts";
import { mountPlay } from "../../../client/play/mount.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { stillView } from "../../client/play/still-view.ts";

const COLORS = ["#ff0000", "#0000ff", "#ffc933", "#3ecf8e", "#b57bff", "#ff8fc7"];

/** The play screen alone, with what a test needs to drive it. */
const harness = {
  bindings: Object.fromEntries(
    Object.entries(DEFAULT_KEYS).flatMap(([action, keys]) => keys.map((key) => [key, action])),
  ),
  names: ["Ada", "Bo"],
  debug: undefined,
  view: undefined,
  captureKey,
  keyLabel,

  async show(data, actions) {
    harness.view = stillView(data, actions);
    await play.show(harness.view);
  },

  /** Undoes what a test has done, and stops drawing until the next level. */
  async reset() {
    harness.debug = undefined;
    dialog.close();
    document.activeElement.blur();
    play.destroy();
    play = mount();
    await harness.frames(2);
  },

  async frames(count) {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  },

  /** The actions that the next input frame would hold. */
  async step() {
    await harness.frames(2);
    const mask = harness.view.buttons.sample();
    return harness.view.actions.filter((_, bit) => mask & (1 << bit));
  },

  /** Presses a gamepad's button for one reading. */
  tapPad(index) {
    for (const pads of [[{ connected: true, buttons: { [index]: { pressed: true } }, axes: [] }], []]) {
      navigator.getGamepads = () => pads;
      pollPads();
    }
    return harness.frames(2);
  },

  /** The canvas as its next frame leaves it, and a way to read a pixel of it as `rrggbb`. */
  async pixels() {
    await harness.frames(2);
    const canvas = document.querySelector("canvas");
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const words = new DataView(copy.getImageData(0, 0, width, height).data.buffer);
    const at = (x, y) => (words.getUint32(4 * (y * width + x)) >>> 8).toString(16).padStart(6, "0");
    return { width, height, at };
  },

  /** The colours at points of the model. */
  async colorsAt(...points) {
    const { width, height, at } = await harness.pixels();
    const { left, right, top, bottom } = window.rompPlay.camera();
    return points.map(([x, y]) =>
      at(Math.floor(((x - left) / (right - left)) * width), Math.floor(((top - y) / (top - bottom)) * height)),
    );
  },
};

const dialog = document.querySelector("dialog");
const mount = () =>
  mountPlay(document.querySelector("main"), {
    assetUrl: (path) => `game/${path}`,
    volume: () => 1,
    musicVolume: () => 1,
    shake: () => true,
    bindings: () => harness.bindings,
    acceptsInput: () => true,
    language: () => "en",
    text: (key) => key,
    actionName: (action) => action,
    gameText: (text) => text,
    ownSeat: () => 0,
    seat: (seat) => ({ name: harness.names[seat] ?? "", color: COLORS[seat % COLORS.length] }),
    celebrating: () => [],
    noteRaceOrder() {},
    debug: () => harness.debug,
  });
let play = mount();
learnKeyboardLayout();
navigateWithGamepad({ active: () => dialog.open, back: () => dialog.close(), menu: () => dialog.showModal() });
Object.assign(window, { harness });
