import { PAD_BUTTONS } from "../../shared/input/buttons.ts";
import { device } from "./device.ts";

export type PadListener = (key: string, on: boolean) => void;

/** How far the stick must tilt to count as a direction. The release threshold is lower, so the input cannot flicker. */
const STICK_PRESS = 0.5;
const STICK_RELEASE = 0.35;

/** The keys that are down on any gamepad. The left stick counts as the direction pad. */
export function readPads(pads: Iterable<Gamepad | null>, before: ReadonlySet<string>): Set<string> {
  const down = new Set<string>();
  for (const pad of pads) {
    if (!pad?.connected) continue;
    PAD_BUTTONS.forEach((name, index) => {
      if (pad.buttons[index]?.pressed) down.add(`pad:${name}`);
    });
    const [x = 0, y = 0] = pad.axes;
    for (const [key, lean] of Object.entries({ "pad:left": -x, "pad:right": x, "pad:up": -y, "pad:down": y })) {
      if (lean > (before.has(key) ? STICK_RELEASE : STICK_PRESS)) down.add(key);
    }
  }
  return down;
}

/** There are none in a browser that lacks them, or that throws because a Permissions-Policy forbids them. */
export function gamepads(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    return [];
  }
}

const listeners = new Set<PadListener>();
let exclusive: PadListener | undefined;
let held: ReadonlySet<string> = new Set();
let frame = 0;

/**
 * Gamepads send no events, so they are read every frame. Call this to read them sooner. Gives the keys that are down.
 */
export function pollPads(): ReadonlySet<string> {
  const before = held;
  held = readPads(gamepads(), before);
  for (const key of before) if (!held.has(key)) for (const listener of [...listeners]) listener(key, false);
  for (const key of held) {
    if (before.has(key)) continue;
    device.value = "gamepad";
    for (const listener of exclusive ? [exclusive] : [...listeners]) listener(key, true);
  }
  return held;
}

function pollEachFrame(): void {
  frame = requestAnimationFrame(pollEachFrame);
  pollPads();
}

/** Reports presses and releases until `signal` aborts. With `alone`, no other listener receives presses meanwhile. */
export function listenToPads(listener: PadListener, signal: AbortSignal, { alone = false } = {}): void {
  if (listeners.size === 0) frame = requestAnimationFrame(pollEachFrame);
  listeners.add(listener);
  if (alone) exclusive = listener;
  signal.addEventListener("abort", () => {
    listeners.delete(listener);
    if (exclusive === listener) exclusive = undefined;
    if (listeners.size === 0) cancelAnimationFrame(frame);
  });
}
