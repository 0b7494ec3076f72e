/** Longer than the systems' usual double-click time of 500 ms. */
const REPEAT_MS = 700;
/** How far apart the two taps of a finger may land. */
const REPEAT_PIXELS = 40;

/** For a button that goes when it is pressed: the rest of a double click does not reach whatever takes its place. */
export function singleClick(act: () => void): (click: MouseEvent) => void {
  return (first) => {
    act();
    const swallowRepeat = (next: MouseEvent) => {
      const distance = Math.hypot(next.clientX - first.clientX, next.clientY - first.clientY);
      if (next.timeStamp - first.timeStamp > REPEAT_MS || distance > REPEAT_PIXELS) {
        removeEventListener("click", swallowRepeat, true);
      } else {
        next.preventDefault();
        next.stopPropagation();
      }
    };
    addEventListener("click", swallowRepeat, true);
  };
}
