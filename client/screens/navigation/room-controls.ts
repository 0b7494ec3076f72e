import { signal } from "@preact/signals";

/** Set by a room for as long as it is on screen. */
export const roomControls = signal<{ playing: boolean; openMenu(): void }>();
