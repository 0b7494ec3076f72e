import { useSignal } from "@preact/signals";
import { findGame, missingGame, refreshGames } from "../../net/api/api.ts";
import { showAddress } from "../navigation/navigation.ts";
import { parseRoute } from "../navigation/route.ts";
import { usePolling } from "../widgets/hooks.ts";

const POLL_MS = 700;

/** Why a game does not load. It follows the author's saves, and goes on into the game once that is fixed. */
export function Diagnostics({ lines }: { lines: readonly string[] }) {
  const latest = useSignal(lines);
  usePolling(async () => {
    const route = parseRoute(location.hash);
    if (!("game" in route)) return;
    await refreshGames();
    if (findGame(route.game)) await showAddress();
    else latest.value = missingGame(route.game).details;
  }, POLL_MS);
  return <pre dir="ltr">{latest.value.join("\n")}</pre>;
}
