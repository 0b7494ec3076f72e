import { useSignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { asFailure, type Failure } from "../../net/api/failure.ts";
import { enterRoom, type JoinTarget } from "../../net/session/matchmaking.ts";
import { Session } from "../../net/session/session.ts";

/** Stays in a room for as long as the caller is on screen. `onEntered` gets the room's code. */
export function useSession(target: JoinTarget, spectating: boolean, onEntered?: (code: string) => void) {
  const joined = useSignal<Session>();
  const refused = useSignal<Failure>();

  useLayoutEffect(() => {
    let gone = false;
    const enter = async () => {
      const room = await enterRoom(target);
      if (gone) return void room.leave();
      joined.value = new Session(room, spectating);
      onEntered?.(room.roomId);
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
