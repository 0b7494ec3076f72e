import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { refreshGames } from "../../net/api.ts";
import { downloadPlayScripts, downloadProgress } from "../../net/download.ts";
import { asFailure, type Failure } from "../../net/failure.ts";
import { ErrorDialog } from "../errors/error-dialog.tsx";
import type { RoomRoute } from "../route.ts";
import { Curtain } from "./curtain.tsx";

const loadRoomScreen = () => import("./room-screen.tsx");

/** The door to a room. All that is behind it, Colyseus and Phaser included, is loaded only from here. */
export function JoinScreen({ route }: { route: RoomRoute }) {
  const loaded = useSignal<Awaited<ReturnType<typeof loadRoomScreen>>>();
  const failure = useSignal<Failure>();

  useEffect(() => {
    Promise.all([downloadPlayScripts().then(loadRoomScreen), refreshGames()]).then(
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
  if (loaded.value) return <loaded.value.RoomScreen route={route} />;
  return (
    <main>
      <Curtain text={t("loading")} progress={downloadProgress.value} />
    </main>
  );
}
