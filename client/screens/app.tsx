import { useErrorBoundary } from "preact/hooks";
import { Failure } from "../net/api/failure.ts";
import { readStored } from "../settings/storage.ts";
import { ErrorDialog } from "./errors/error-dialog.tsx";
import { GameScreen } from "./game/game-screen.tsx";
import { JoinScreen } from "./join/join-screen.tsx";
import { LibraryScreen } from "./library/library-screen.tsx";
import { visit } from "./navigation/navigation.ts";
import type { Route } from "./navigation/route.ts";
import { SettingsDialog } from "./settings/settings-dialog.tsx";
import { SPLASH_SEEN, Splash } from "./splash.tsx";
import { Scenery } from "./widgets/scenery.tsx";

const seenSplash = readStored("sessionStorage", SPLASH_SEEN) === true;

export function App() {
  const { route, number } = visit.value;
  // A link to a game or a room goes straight there.
  const greeting = number === 0 && route.screen === "library" && !seenSplash;
  return (
    <>
      <Scenery />
      {greeting ? <Splash /> : <Screen key={number} route={route} />}
      <SettingsDialog />
    </>
  );
}

function Screen({ route }: { route: Route }) {
  const [crash] = useErrorBoundary((error) => console.error(error));
  if (crash) return <ErrorDialog failure={new Failure("bad_request")} />;
  if (route.screen === "library") return <LibraryScreen />;
  if (route.screen === "game") return <GameScreen id={route.game} />;
  return <JoinScreen route={route} />;
}
