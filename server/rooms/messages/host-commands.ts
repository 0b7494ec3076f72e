import { z } from "zod";
import type { ClientMessages } from "../../../shared/protocol/messages.ts";
import { TokenBucket } from "../../process/token-bucket.ts";
import { ClientError } from "../guards/client-error.ts";
import { parseOrRefuse, quote } from "../guards/client-input.ts";
import { findLevel } from "../guards/lookup.ts";
import type { MatchFlow } from "../session/match-flow.ts";
import type { Member, Roster } from "../session/roster.ts";

type HostCommand = Exclude<keyof ClientMessages, "chat" | "profile" | "playback">;
export type MessageHandler = (sender: Member, payload: unknown) => void;

/** Building a world is the most expensive thing that a client can ask for. */
const STARTS_PER_SECOND = 1;
const STARTS_AT_ONCE = 10;

const nothing = z.strictObject({}).nullish();
const levelChoice = z.strictObject({ level: z.string() });
const memberChoice = z.strictObject({ id: z.string() });

/** The handlers of the messages that only the host may send. */
export function hostCommands(
  roster: Roster,
  flow: MatchFlow,
  remove: (member: Member) => void,
): Record<HostCommand, MessageHandler> {
  const starts = new TokenBucket(STARTS_PER_SECOND, STARTS_AT_ONCE);

  function hostOnly<T>(type: HostCommand, schema: z.ZodType<T>, use: (payload: T) => void): MessageHandler {
    return (sender, payload) => {
      if (sender !== roster.host) throw new ClientError("not_host");
      use(parseOrRefuse(schema, payload, "bad_message", type));
    };
  }

  function rateLimited(start: () => void): void {
    if (!starts.take()) throw new ClientError("too_fast");
    start();
  }

  return {
    restart: hostOnly("restart", nothing, () => rateLimited(() => flow.startMatch(flow.round.level))),
    level: hostOnly("level", levelChoice, (choice) => {
      const level = findLevel(flow.loaded.game, choice.level);
      rateLimited(() => flow.startMatch(level));
    }),
    next: hostOnly("next", nothing, () => {
      // The results may have moved on by themselves while this was on its way, which is no fault of the host's.
      if (flow.phase === "results") rateLimited(() => flow.moveOn());
    }),
    remove: hostOnly("remove", memberChoice, ({ id }) => {
      const member = roster.members.get(id);
      if (!member) throw new ClientError("bad_message", `remove.id: no one here has the id ${quote(id)}`);
      if (member === roster.host) throw new ClientError("bad_message", "remove.id: the host can only leave");
      remove(member);
    }),
  };
}
