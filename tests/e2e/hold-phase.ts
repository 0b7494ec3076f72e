import { onTestFinished, vi } from "vitest";
import { MatchFlow } from "../../shared/room/match/match-flow.ts";

const { tick } = MatchFlow.prototype;
const held = new Set<string>();

/**
 * Stops the clock of every room's countdown or results, so that a slow page cannot miss them. The host's buttons still
 * work. Gives the function that starts the clock again, as the end of the test does.
 */
export function holdPhase(phase: "countdown" | "results") {
  vi.spyOn(MatchFlow.prototype, "tick").mockImplementation(function () {
    return !held.has(this.stage.is) && tick.call(this);
  });
  const release = () => void held.delete(phase);
  held.add(phase);
  onTestFinished(release);
  return release;
}
