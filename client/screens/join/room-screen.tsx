import { useComputed, useSignal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import { t } from "../../locales/translate.ts";
import { findGame, missingGame, refreshGames } from "../../net/api/api.ts";
import { levelProgress } from "../../net/session/level-download.ts";
import type { Session } from "../../net/session/session.ts";
import type { JoinTarget } from "../../net/transport/transport.ts";
import { settings } from "../../settings/settings.ts";
import { Editing, editedRoom } from "../editing/editing.tsx";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import { LobbyScreen } from "../lobby/lobby-screen.tsx";
import { rename } from "../navigation/navigation.ts";
import { newRoomLike, type RoomRoute } from "../navigation/route.ts";
import { GameView } from "../room/game-view.tsx";
import { LevelLoadingScreen } from "../room/loading-screen.tsx";
import { Overlay } from "../room/overlay.tsx";
import { useProfileSharing } from "../session/use-profile-sharing.ts";
import { useSession } from "../session/use-session.ts";
import { openDialogs } from "../widgets/dialog.tsx";

function joinTargetFor(route: RoomRoute): JoinTarget {
  const { name, color } = settings.peek();
  const profile = { name: name.trim() || undefined, color };
  if ("code" in route)
    return { by: "code", code: route.code, options: { ...profile, spectate: route.screen === "watch" } };
  const options = { ...profile, game: route.game, level: route.level };
  if (route.screen === "play") return { by: "joinOrCreate", options };
  return { by: "create", options: { ...options, lobby: true, private: route.screen === "private" } };
}

/** Rooms do not outlive `romp dev`, so one who edits goes on in a new room when it is back. */
function successorOf(code: string): JoinTarget | undefined {
  const edited = editedRoom(code);
  if (!edited) return undefined;
  const { options } = joinTargetFor({ screen: "play", game: edited.game });
  return edited.isPrivate ? { by: "create", options: { ...options, private: true } } : { by: "joinOrCreate", options };
}

/** Holds a seat for as long as it is on screen. */
export function RoomScreen({ route }: { route: RoomRoute }) {
  const { session, failure } = useSession(joinTargetFor(route), successorOf);
  const spectating = session?.spectating.value;
  useLayoutEffect(
    () => session && rename({ screen: spectating ? "watch" : "room", code: session.code }),
    [session, spectating],
  );
  useProfileSharing(session);
  const drawn = useSignal(false);
  const state = session?.state.value;
  const inLobby = state?.phase === "lobby";
  useLayoutEffect(() => {
    if (inLobby) drawn.value = false;
  }, [inLobby]);
  const isDownloading = useComputed(() => levelProgress.value !== undefined);
  const busy = !drawn.value || isDownloading.value || openDialogs.value > 0;
  useLayoutEffect(() => session?.reportBusy(busy), [session, busy]);

  const gameId = state?.game ?? ("game" in route ? route.game : undefined);
  const game = useGame(gameId, session);

  if (failure) {
    const explained = failure.code === "game_broken" && gameId && !game ? missingGame(gameId) : failure;
    return <ErrorDialog failure={explained} game={game?.id} sameKindOfRoom={state && newRoomLike(state)} />;
  }
  const room = session && state && game && { session, state, game };
  if (room && inLobby) return <LobbyScreen {...room} />;
  return (
    <main class="room">
      {room && <GameView key={`${room.game.id} ${room.session.code}`} {...room} drawn={drawn} />}
      {room && drawn.value && <Overlay key={room.session.code} {...room} />}
      {room && drawn.value && <Editing key={room.game.id} {...room} />}
      <LevelLoadingScreen text={t(state ? "loading" : "joining")} drawn={drawn.value} />
    </main>
  );
}

/** A game's summary, fetched again when the room reloads it, and kept if the game leaves the library. */
function useGame(id: string | undefined, session: Session | undefined): GameSummary | undefined {
  const known = useRef<GameSummary>(undefined);
  known.current = findGame(id) ?? (known.current?.id === id ? known.current : undefined);
  const state = session?.state.value;
  useEffect(() => {
    if (!state || state.version === known.current?.version) return;
    const check = () => {
      if (!known.current && !findGame(state.game)) session.fail(missingGame(state.game));
    };
    refreshGames().then(check, check);
  }, [state?.version]);
  return known.current;
}
