import { computed, effect, type Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { assetUrl, type GameSummary } from "../../../shared/protocol/api.ts";
import { actionName, gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { findGame } from "../../net/api/api.ts";
import { Failure } from "../../net/api/failure.ts";
import type { Session } from "../../net/session/session.ts";
import { mountPlay, type PlayHost } from "../../play/mount.ts";
import { bindingsOf, settings } from "../../settings/settings.ts";
import { fadeIn, fadeOut } from "../navigation/transition.ts";
import { openDialogs } from "../widgets/dialog.tsx";
import { debugging, useDebugKey } from "./debugging.ts";
import type { InRoom } from "./in-room.ts";

/** From taking a seat to the first frame. It is long, as a game's art may come over a slow connection. */
const FIRST_FRAME_MS = 60_000;

function playHost(session: Session, firstKnown: GameSummary): PlayHost {
  const game = computed(() => findGame(firstKnown.id) ?? firstKnown);
  const bindings = computed(() => bindingsOf(game.value));
  const language = computed(locale);
  const seats = computed(
    () => new Map(Object.values(session.state.value?.players ?? {}).map((one) => [one.seat, one])),
  );
  return {
    assetUrl: (path) => assetUrl({ id: firstKnown.id, version: session.state.peek()?.version ?? "" }, path),
    volume: () => settings.peek().volume,
    musicVolume: () => settings.peek().volume * settings.peek().musicVolume,
    shake: () => settings.peek().shake,
    bindings: () => bindings.peek(),
    acceptsInput: () => !session.spectating && openDialogs.peek() === 0 && session.state.peek()?.phase !== "results",
    language: () => language.peek(),
    text: t,
    actionName: (action) => actionName(game.peek(), action),
    gameText: (text) => gameText(game.peek(), text),
    ownSeat: () => session.me.peek()?.seat ?? -1,
    seat: (seat) => seats.peek().get(seat),
    debug: () => (debugging.peek() ? { tickMs: session.tickMs.peek(), pingMs: session.ping.peek() } : undefined),
  };
}

interface GameViewProps extends InRoom {
  /** Becomes true with the first frame. */
  drawn: Signal<boolean>;
}

/** The element that the game is drawn in. It fades between levels. */
export function GameView({ session, game, drawn }: GameViewProps) {
  const element = useRef<HTMLDivElement>(null);
  useDebugKey(session);

  const start = (container: HTMLElement) => {
    const play = mountPlay(container, playHost(session, game), (error) => session.fail(error));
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
    // A hidden tab draws nothing, through no fault of the game's.
    const watchdog = setInterval(() => {
      if (!drawn.peek() && !document.hidden) session.fail(new Failure("game_broken"));
    }, FIRST_FRAME_MS);
    return () => {
      clearInterval(watchdog);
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

  return <div ref={element} class="game-view" />;
}
