import { computed, effect, type Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { assetUrl, type GameSummary } from "../../../shared/protocol/api.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { actionName, gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { findGame } from "../../net/api/api.ts";
import { Failure } from "../../net/api/failure.ts";
import { levelProgress } from "../../net/session/level-download.ts";
import type { Session } from "../../net/session/session.ts";
import { mountPlay, type PlayHost } from "../../play/mount.ts";
import { bindingsOf, settings } from "../../settings/settings.ts";
import { isEditing } from "../editing/editing.tsx";
import { fadeIn, fadeOut } from "../navigation/transition.ts";
import { debugging, useDebugKey } from "../session/debugging.ts";
import type { InRoom } from "../session/in-room.ts";
import { openDialogs } from "../widgets/dialog.tsx";
import { useBriefly } from "../widgets/hooks.ts";
import { FullScreenButton, useWakeLock } from "./phone.tsx";
import { raceOrder } from "./scoreboard.tsx";

/** From taking a seat to the first frame. It is long, as a game's art may come over a slow connection. */
const FIRST_FRAME_MS = 60_000;
/** The share of its volume that music keeps at the end of a level, so that a fanfare is heard. */
const MUSIC_UNDER_RESULTS = 0.3;

function playHost(session: Session, firstKnown: GameSummary, celebrating: () => readonly number[]): PlayHost {
  const game = computed(() => findGame(firstKnown.id) ?? firstKnown);
  const bindings = computed(() => bindingsOf(game.value));
  const language = computed(locale);
  const seats = computed(
    () => new Map(Object.values(session.state.value?.players ?? {}).map((one) => [one.seat, one])),
  );
  return {
    assetUrl: (path) => assetUrl({ id: firstKnown.id, version: session.state.peek()?.version ?? "" }, path),
    volume: () => settings.peek().volume,
    musicVolume() {
      const { volume, musicVolume } = settings.peek();
      return volume * musicVolume * (session.state.peek()?.phase === "results" ? MUSIC_UNDER_RESULTS : 1);
    },
    shake: () => settings.peek().shake,
    bindings: () => bindings.peek(),
    acceptsInput: () =>
      !session.watching.peek() && openDialogs.peek() === 0 && session.state.peek()?.phase !== "results",
    language: () => language.peek(),
    text: t,
    actionName: (action) => actionName(game.peek(), action),
    gameText: (text) => gameText(game.peek(), text),
    isCovered: () => isEditing.peek(),
    ownSeat: () => session.me.peek()?.seat ?? -1,
    seat: (seat) => seats.peek().get(seat),
    celebrating,
    noteRaceOrder(order) {
      if (order.join() !== raceOrder.peek().join()) raceOrder.value = order;
    },
    debug: () => (debugging.peek() ? { tickMs: session.tickMs.peek(), pingMs: session.ping.peek() } : undefined),
  };
}

/** The winners' seats, for as long as the game's moment of victory lasts. */
function useVictory(session: Session, { phase, epoch, players }: RoomState): number[] {
  const seconds = session.view.value?.data.config.feedback.victory?.seconds ?? 0;
  const isNow = useBriefly(phase === "results" && seconds > 0 && `${epoch}`, seconds * 1000);
  return isNow ? Object.values(players).flatMap(({ status, seat }) => (status === "won" ? seat : [])) : [];
}

interface GameViewProps extends InRoom {
  /** Becomes true with the first frame. */
  drawn: Signal<boolean>;
}

/** The element that the game is drawn in. It fades between levels. */
export function GameView({ session, state, game, drawn }: GameViewProps) {
  const element = useRef<HTMLDivElement>(null);
  const winners = useRef<readonly number[]>([]);
  winners.current = useVictory(session, state);
  useDebugKey(session);
  useWakeLock();

  const start = (container: HTMLElement) => {
    const host = playHost(session, game, () => winners.current);
    const play = mountPlay(container, host, (error) => session.fail(error));
    let shownVersion: string | undefined;
    const stopShowing = effect(() => {
      const view = session.view.value;
      if (!view) return;
      let current = true;
      const show = async () => {
        // An author's save is shown with no fade, so that the change is easy to see.
        const version = session.state.peek()?.version;
        const isReload = drawn.peek() && version !== shownVersion && container.style.opacity === "1";
        shownVersion = version;
        if (isReload) return play.show(view);
        await (drawn.peek() ? fadeOut(container) : undefined);
        if (current) await play.show(view);
        if (!current) return;
        drawn.value = true;
        await fadeIn(container);
      };
      show().catch((error) => current && session.fail(error));
      return () => {
        current = false;
      };
    });
    // A download takes as long as it needs. A hidden tab draws nothing, through no fault of the game's.
    const stopWatchdog = effect(() => {
      if (levelProgress.value !== undefined) return;
      const timer = setInterval(() => {
        if (!drawn.peek() && !document.hidden) session.fail(new Failure("game_broken"));
      }, FIRST_FRAME_MS);
      return () => clearInterval(timer);
    });
    return () => {
      stopWatchdog();
      raceOrder.value = [];
      stopShowing();
      play.destroy();
    };
  };

  useEffect(() => {
    try {
      if (element.current) return start(element.current);
    } catch (error) {
      session.fail(error);
    }
  }, []);

  return (
    <>
      <FullScreenButton />
      <div ref={element} class="game-view" data-victory={winners.current.length > 0 || undefined} />
    </>
  );
}
