import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { ReplaySummary } from "../../../shared/protocol/replays.ts";
import { t } from "../../locales/translate.ts";
import { describeReplay } from "../../net/api/replays.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import type { ReplayRoute } from "../navigation/route.ts";
import { GameView } from "../room/game-view.tsx";
import { LevelLoadingScreen } from "../room/loading-screen.tsx";
import { useSession } from "../session/use-session.ts";
import { ReplayOverlay } from "./replay-overlay.tsx";

/** The server plays a replay in a room of its own, which this watches as a spectator would. */
export function ReplayScreen({ route }: { route: ReplayRoute }) {
  const { session, failure } = useSession({ by: "create", options: { replay: route.id } });
  const summary = useSignal<ReplaySummary>();
  const drawn = useSignal(false);
  useEffect(() => {
    if (!session) return;
    if (route.seat !== undefined) session.follow(route.seat);
    describeReplay(route.id).then(
      (found) => {
        summary.value = found;
      },
      (error) => session.fail(error),
    );
  }, [session]);

  if (failure) return <ErrorDialog failure={failure} />;
  const state = session?.state.value;
  const replay = summary.value;
  const room = session && state && replay && { session, state, game: replay.game };
  return (
    <main class="room">
      {room && <GameView {...room} drawn={drawn} />}
      {room && drawn.value && <ReplayOverlay {...room} id={route.id} replay={replay} />}
      <LevelLoadingScreen text={t("loading")} drawn={drawn.value} />
    </main>
  );
}
