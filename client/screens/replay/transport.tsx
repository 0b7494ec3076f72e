import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { type PlaybackState, ReplayRoutes, SPEEDS } from "../../../shared/protocol/replays.ts";
import { TICK_RATE } from "../../../shared/time.ts";
import { formatClock, formatNumber } from "../../locales/format.ts";
import { locale, t } from "../../locales/translate.ts";
import type { InRoom } from "../session/in-room.ts";
import { Select } from "../widgets/fields.tsx";
import { Icon, IconButton } from "../widgets/icon.tsx";

/** What an arrow key skips. */
const SKIP_TICKS = 5 * TICK_RATE;

interface TransportProps extends InRoom {
  id: string;
  playback: PlaybackState;
  ticks: number;
}

/** Pause, seek, speed, whom to follow, and the download. */
export function Transport({ session, state, id, playback, ticks }: TransportProps) {
  const { tick, paused, speed, seeking } = playback;
  /** The slider's position while it is dragged. It stays there until the room has applied the seek. */
  const held = useSignal<{ tick: number; released: boolean }>();
  useEffect(() => {
    // Not on rendering, which may skip a report.
    return session.playback.subscribe((report) => {
      if (report?.seeking && held.peek()?.released) held.value = undefined;
    });
  }, []);
  const shown = held.value?.tick ?? tick;
  const clock = (ticks: number) => formatClock(ticks / TICK_RATE, locale());

  function seek(to: number): void {
    const seek = Math.max(0, Math.min(to, ticks));
    held.value = { tick: seek, released: true };
    session.send("playback", { seek });
  }
  const isOver = paused && (tick >= ticks || state.outcome !== "playing");
  const toggle = () => session.send("playback", isOver ? { seek: 0, paused: false } : { paused: !paused });

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const isOn = (selector: string) => event.target instanceof Element && event.target.matches(selector);
      if (event.altKey || event.metaKey || event.ctrlKey || isOn("select")) return;
      if (event.key === " " && !isOn("button")) toggle();
      else if (event.key === "ArrowLeft") seek(shown - SKIP_TICKS);
      else if (event.key === "ArrowRight") seek(shown + SKIP_TICKS);
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });

  const players = Object.values(state.players).sort((a, b) => a.seat - b.seat);
  const followed = players.find(({ seat }) => seat === session.following.value) ?? players.at(0);
  return (
    <section class="transport panel" aria-label={t("replay.title")} aria-busy={seeking}>
      <div class="timeline" dir="ltr">
        <IconButton
          icon={isOver ? "restart" : paused ? "play" : "pause"}
          label={t(paused ? "replay.play" : "replay.pause")}
          onClick={toggle}
        />
        <input
          type="range"
          max={ticks}
          value={shown}
          aria-label={t("replay.seek")}
          aria-valuetext={clock(shown)}
          onInput={(event) => {
            held.value = { tick: event.currentTarget.valueAsNumber, released: false };
          }}
          onChange={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <span>
          {clock(shown)} <span class="muted">/ {clock(ticks)}</span>
        </span>
      </div>
      <Select
        label={t("replay.speed")}
        value={String(speed)}
        options={SPEEDS.map((speed) => [String(speed), `${formatNumber(speed, locale())}×`])}
        onChange={(speed) => session.send("playback", { speed: Number(speed) })}
      />
      <Select
        label={t("replay.follow")}
        value={String(followed?.seat)}
        options={players.map(({ seat, name }) => [String(seat), name])}
        onChange={(seat) => session.follow(Number(seat))}
      />
      <a
        class="button round"
        href={ReplayRoutes.file(id)}
        download
        aria-label={t("replay.download")}
        title={t("replay.download")}
      >
        <Icon name="download" />
      </a>
    </section>
  );
}
