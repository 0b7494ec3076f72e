// How soon a player sees the result of what they do. Only what would be drawn is measured.
import { FEEL_SCENES } from "./feel-scenes.ts";
import { overTheLine } from "./line.ts";

export { FEEL_SCENES };

const SCENE_MS = 2500;
const EVERYWHERE = { left: -2000, bottom: -2000, right: 2000, top: 2000 };

/**
 * Plays one of `FEEL_SCENES` alone over a link. It gives the scene's own measures, and:
 * - `frames` from the key press, or from the first frame in which the two touch, until the result is drawn. 1 is the
 *   next frame, 0 is no later than the touch, and Infinity is never.
 * - `gap`, for a touch: how far apart the two were in the frame before the result, which shows one that came too soon.
 * - `correction`: the furthest that the server moved the own character.
 */
export function measureFeel(scene, link) {
  const s = overTheLine(scene.level, link);
  const { view, effects } = s.me;
  const frames = [];
  let pressedAt = Number.POSITIVE_INFINITY;

  function afterFrame() {
    const objects = [...view.renderStates, ...view.staticsIn(EVERYWHERE)].map((object) => ({ ...object }));
    const frame = {
      focus: view.focus && { ...view.focus },
      find: (name) => objects.find(({ preset }) => preset.name === name),
      effects: effects.splice(0).map(({ name }) => name),
      hasServerEnded: s.world.status !== "playing",
    };
    // What is taken as it is touched may go before the touch is drawn, so its last place counts.
    frames.push({ ...frame, touched: frame.find(scene.touches) ?? frames.at(-1)?.touched });
    if (pressedAt < frames.length || scene.pressWhen?.(frame) === false) return;
    pressedAt = frames.length - 1;
    view.buttons.set(scene.press, true);
  }
  s.pass(SCENE_MS, afterFrame);

  const first = (test, from = 0) => {
    const index = frames.findIndex((frame, i) => i >= from && test(frame, frames[i - 1] ?? frame));
    return index < 0 ? Number.POSITIVE_INFINITY : index;
  };
  const gapIn = (frame) => gapBetween(frame?.focus, frame?.touched);
  const shownAt = first(scene.shows);
  const touchedAt = first((frame) => gapIn(frame) < 0.01);
  const causedAt = Math.min(scene.touches ? touchedAt : pressedAt, shownAt);
  return {
    frames: Number.isFinite(shownAt) ? shownAt - causedAt : shownAt,
    ...(scene.touches && { gap: touchedAt < shownAt ? 0 : gapIn(frames[shownAt - 1]) }),
    correction: view.correction.worst,
    ...scene.measure?.({ frames, first, causedAt, shownAt }),
  };
}

function gapBetween(a, b) {
  if (!a || !b) return Number.POSITIVE_INFINITY;
  return Math.max(0, a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);
}
