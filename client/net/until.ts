import { effect } from "@preact/signals";

/** Resolves with the first value of `read`, a function of signals, that is neither undefined nor false. */
export function until<Value>(read: () => Value | false | undefined): Promise<Value> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      const value = read();
      if (value === undefined || value === false) return;
      this.dispose();
      resolve(value);
    });
  });
}
