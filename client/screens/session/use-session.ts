import { useSignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import { asFailure, type Failure } from "../../net/api/failure.ts";
import { enterRoom } from "../../net/session/matchmaking.ts";
import { Session } from "../../net/session/session.ts";
import { colyseusTransport } from "../../net/transport/colyseus.ts";
import type { JoinTarget } from "../../net/transport/transport.ts";
import { until } from "../../net/until.ts";

const transport = colyseusTransport(new URL(".", location.href).href);

const RETRY_MS = 1000;
/** How a session ends when its server stops. */
const OUTAGES: ErrorCode[] = ["server_down", "server_restarting", "room_not_found", "room_lost"];

/** Stays in a room for as long as the caller is on screen. If the server loses it, `successor` may name another. */
export function useSession(target: JoinTarget, successor?: (lostCode: string) => JoinTarget | undefined) {
  const joined = useSignal<Session>();
  const failure = useSignal<Failure>();

  useLayoutEffect(() => {
    const gone = new AbortController();
    const stay = async () => {
      let [next, code] = [target, target.by === "code" ? target.code : ""];
      for (;;) {
        const ending = await visit(next).catch((error) => asFailure(error, "server_error"));
        if (!ending || gone.signal.aborted) return;
        code = joined.peek()?.code ?? code;
        const another = OUTAGES.includes(ending.code) ? successor?.(code) : undefined;
        if (!another) return ending;
        next = another;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    };
    /** Resolves with why the session has ended. */
    const visit = async (target: JoinTarget): Promise<Failure | undefined> => {
      const connection = gone.signal.aborted ? undefined : await enterRoom(transport, target);
      if (!connection || gone.signal.aborted) return void connection?.leave();
      const last = joined.peek();
      last?.leave();
      const session = new Session(transport, connection, target.options);
      gone.signal.addEventListener("abort", () => session.leave());
      // A player enters the level once their page has been ready, and an open editor would keep it busy.
      if (last) session.reportBusy(false);
      // The last room stays on screen until this one can be shown.
      if (last) await until(() => session.state.value ?? session.failure.value);
      if (!last || session.state.peek()) joined.value = session;
      return until(() => session.failure.value);
    };
    void stay().then((ending) => (failure.value = ending));
    return () => gone.abort();
  }, []);

  return { session: joined.value, failure: failure.value };
}
