import { signal } from "@preact/signals";

export type Device = "keyboard" | "gamepad" | "touch";

/** What the user last played with, so that hints name the right controls. */
export const device = signal<Device>(globalThis.matchMedia?.("(pointer: coarse)").matches ? "touch" : "keyboard");
