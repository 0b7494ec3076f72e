import { z } from "zod";
import type { ClientMessages } from "../../../shared/protocol/messages.ts";
import { Allowance } from "../../process/token-bucket.ts";
import { Refusal } from "../guards/client-error.ts";
import { parseOrRefuse, quote } from "../guards/client-input.ts";
import { findLevel } from "../matchmaking/join-options.ts";
import type { Director } from "../session/match-flow.ts";
import type { Member, Roster } from "../session/roster.ts";

type Power = Exclude<keyof ClientMessages, "chat" | "profile" | "playback">;
export type MessageHandler = (sender: Member, payload: unknown) => void;

/** Building a world is the dearest thing that a client can ask for. */
const STARTS_PER_SECOND = 1;
const STARTS_AT_ONCE = 10;

const nothing = z.strictObject({}).nullish();
const levelChoice = z.strictObject({ level: z.string() });
const memberChoice = z.strictObject({ id: z.string() });

/** The handlers of the messages that only the host may send. */
export function hostPowers(
  roster: Roster,
  director: Director,
  remove: (member: Member) => void,
): Record<Power, MessageHandler> {
  const starts = new Allowance(STARTS_PER_SECOND, STARTS_AT_ONCE);

  function power<T>(type: Power, schema: z.ZodType<T>, use: (payload: T) => void): MessageHandler {
    return (sender, payload) => {
      if (sender !== roster.host) throw new Refusal("not_host");
      use(parseOrRefuse(schema, payload, "bad_message", type));
    };
  }

  function rationed(start: () => void): void {
    if (!starts.take()) throw new Refusal("too_fast");
    start();
  }

  return {
    restart: power("restart", nothing, () => rationed(() => director.startMatch(director.round.level))),
    level: power("level", levelChoice, (choice) => {
      const level = findLevel(director.loaded.game, choice.level);
      rationed(() => director.startMatch(level));
    }),
    next: power("next", nothing, () => {
      // The results may have moved on by themselves while this was on its way, which is no fault of the host's.
      if (director.phase === "results") rationed(() => director.moveOn());
    }),
    remove: power("remove", memberChoice, ({ id }) => {
      const member = roster.members.get(id);
      if (!member) throw new Refusal("bad_message", `remove.id: no one here has the id ${quote(id)}`);
      if (member === roster.host) throw new Refusal("bad_message", "remove.id: the host can only leave");
      remove(member);
    }),
  };
}
