import type { Room } from "@colyseus/sdk";

const BEAT_MS = 2000;
/** Counted in beats, not in time, so that a page that was frozen is not taken for a lost connection. */
const SILENT_BEATS = 4;

/** Measures the round trip, and detects a connection that has died without closing. Returns how to stop. */
export function startHeartbeat(room: Room, onPing: (ms: number) => void, onSilence: () => void): () => void {
  let unanswered = 0;
  const beat = () => {
    unanswered++;
    if (unanswered > SILENT_BEATS) onSilence();
    // The SDK times one ping at a time.
    if (unanswered > 1) return;
    room.ping((ms) => {
      unanswered = 0;
      onPing(ms);
    });
  };
  const timer = setInterval(beat, BEAT_MS);
  beat();
  return () => clearInterval(timer);
}
