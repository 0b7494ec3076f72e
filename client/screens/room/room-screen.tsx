import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { findGame, missingGame, refreshGames } from "../../net/api.ts";
import { asFailure, Failure, PATIENCE_MS } from "../../net/failure.ts";
import { type Entry, enterRoom } from "../../net/matchmaking.ts";
import { Session } from "../../net/session.ts";
import { settings } from "../../settings/settings.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import { rename } from "../navigation.ts";
import type { RoomRoute } from "../route.ts";
import { Curtain } from "./curtain.tsx";
import { Overlay } from "./overlay.tsx";
import { Stage } from "./stage.tsx";

/** From taking a seat to the first picture. It is long, as a game's art may come over a slow line. */
const FIRST_PICTURE_MS = 6 * PATIENCE_MS;

function entryFor(route: RoomRoute): Entry {
  const { name, color } = settings.peek();
  const profile = { name: name.trim() || undefined, color };
  if ("code" in route)
    return { by: "code", code: route.code, options: { ...profile, spectate: route.screen === "watch" } };
  const options = { ...profile, game: route.game, level: route.level };
  if (route.screen === "play") return { by: "joinOrCreate", options };
  return { by: "create", options: { ...options, private: route.screen === "private" } };
}

/** Holds a seat for as long as it is on screen. */
export function RoomScreen({ route }: { route: RoomRoute }) {
  const joined = useSignal<Session>();
  const ownFailure = useSignal<Failure>();
  const drawn = useSignal(false);
  const fail = (error: unknown) => {
    ownFailure.value = asFailure(error, "game_broken");
    joined.value?.leave();
  };

  useEffect(() => {
    let gone = false;
    const address = location.hash;
    const spectating = route.screen === "watch";
    enterRoom(entryFor(route)).then((room) => {
      if (gone || location.hash !== address) return void room.leave();
      joined.value = new Session(room, spectating);
      rename({ screen: spectating ? "watch" : "room", code: room.roomId });
    }, fail);
    const timer = setTimeout(() => drawn.value || fail(new Failure("game_broken")), FIRST_PICTURE_MS);
    return () => {
      gone = true;
      clearTimeout(timer);
      joined.value?.leave();
    };
  }, []);

  const session = joined.value;
  const state = session?.state.value;
  const gameId = state?.game ?? ("game" in route ? route.game : undefined);
  const listed = findGame(gameId);
  // A room plays on even if its game leaves the library.
  const known = useSignal(listed);
  const game = listed ?? known.value;
  useEffect(() => {
    known.value = game;
  }, [game]);
  useEffect(() => {
    if (!state || state.version === game?.version) return;
    const check = () => game ?? findGame(state.game) ?? fail(missingGame(state.game));
    refreshGames().then(check, check);
  }, [state?.version]);

  const failure = session?.failure.value ?? ownFailure.value;
  if (failure) {
    const explained = failure.code === "game_broken" && gameId && !listed ? missingGame(gameId) : failure;
    return <ErrorDialog failure={explained} game={listed?.id} />;
  }
  const room = session && state && game && { session, state, game };
  return (
    <main class="room">
      {room && <Stage {...room} drawn={drawn} onFailure={fail} />}
      {room && drawn.value && <Overlay {...room} inviting={route.screen === "public" || route.screen === "private"} />}
      <Curtain text={t("joining")} progress={1} lifted={drawn.value} />
    </main>
  );
}
