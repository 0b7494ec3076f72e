import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { refreshGames } from "../../net/api/api.ts";
import { downloadPlayScripts, downloadProgress } from "../../net/api/download.ts";
import { asFailure, type Failure } from "../../net/api/failure.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import type { ReplayRoute, RoomRoute } from "../navigation/route.ts";
import { LoadingScreen } from "../room/loading-screen.tsx";

const loadScreens = () => import("./play-screens.ts");

/** Joins a room. The room's screens, Colyseus and Phaser included, are loaded only from here. */
export function JoinScreen({ route }: { route: RoomRoute | ReplayRoute }) {
  const loaded = useSignal<Awaited<ReturnType<typeof loadScreens>>>();
  const failure = useSignal<Failure>();

  useEffect(() => {
    Promise.all([downloadPlayScripts().then(loadScreens), refreshGames()]).then(
      ([module]) => {
        loaded.value = module;
      },
      (error) => {
        // A browser remembers an import that failed, so only a reload can help.
        failure.value = asFailure(error, "client_outdated");
      },
    );
  }, []);

  if (failure.value) return <ErrorDialog failure={failure.value} />;
  if (loaded.value) {
    const { ReplayScreen, RoomScreen } = loaded.value;
    return route.screen === "replay" ? <ReplayScreen route={route} /> : <RoomScreen route={route} />;
  }
  return (
    <main>
      <LoadingScreen text={t("loading")} progress={downloadProgress.value} />
    </main>
  );
}
