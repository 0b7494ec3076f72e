import { z } from "zod";
import { ClientError } from "../../protocol/client-error.ts";
import { parseOrRefuse } from "../../protocol/client-input.ts";
import type { Member, Roster } from "../members/roster.ts";
import { TokenBucket } from "../ports/token-bucket.ts";

export type MessageHandler = (sender: Member, payload: unknown) => void;

export const nothing = z.strictObject({}).nullish();

/** Building a world is the most expensive thing that a client can ask for. */
const WORLDS_PER_SECOND = 1;
const WORLDS_AT_ONCE = 10;

/** Checks who sends a room's host commands, and how often. */
export class HostGuard {
  private readonly worlds = new TokenBucket(WORLDS_PER_SECOND, WORLDS_AT_ONCE);

  constructor(readonly roster: Roster) {}

  only<T>(type: string, schema: z.ZodType<T>, use: (payload: T) => void): MessageHandler {
    return (sender, payload) => {
      if (sender !== this.roster.actingHost) throw new ClientError("not_host");
      use(parseOrRefuse(schema, payload, "bad_message", type));
    };
  }

  buildWorld(build: () => void): void {
    if (!this.worlds.take()) throw new ClientError("too_fast");
    build();
  }
}
