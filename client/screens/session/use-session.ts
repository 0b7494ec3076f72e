import { useSignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { asFailure, type Failure } from "../../net/api/failure.ts";
import { enterRoom } from "../../net/session/matchmaking.ts";
import { Session } from "../../net/session/session.ts";
import { colyseusTransport } from "../../net/transport/colyseus.ts";
import type { JoinTarget } from "../../net/transport/transport.ts";

const transport = colyseusTransport(new URL(".", location.href).href);

/** Stays in a room for as long as the caller is on screen. */
export function useSession(target: JoinTarget) {
  const joined = useSignal<Session>();
  const refused = useSignal<Failure>();

  useLayoutEffect(() => {
    let gone = false;
    const enter = async () => {
      const connection = await enterRoom(transport, target);
      if (gone) connection.leave();
      else joined.value = new Session(transport, connection, target.options);
    };
    enter().catch((error) => {
      refused.value = asFailure(error, "server_error");
    });
    return () => {
      gone = true;
      joined.value?.leave();
    };
  }, []);

  return { session: joined.value, failure: joined.value?.failure.value ?? refused.value };
}
