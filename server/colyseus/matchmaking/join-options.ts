import { z } from "zod";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { ClientError } from "../../../shared/protocol/client-error.ts";
import { parseOrRefuse } from "../../../shared/protocol/client-input.ts";
import { type JoinOptions, PLAYER_TOKEN } from "../../../shared/protocol/joining.ts";
import type { JoinRequest } from "../../../shared/room/members/member.ts";
import { checkName, profile } from "../../../shared/room/messages/member-messages.ts";
import type { Limits } from "../../../shared/room/ports/limits.ts";
import { playerKeyOf } from "../services/tokens.ts";

const versioned = z.object({ protocol: z.unknown().optional() });

const joinOptions: z.ZodType<JoinOptions> = z.strictObject({
  game: z.string().optional(),
  ...profile.shape,
  level: z.string().optional(),
  private: z.boolean().optional(),
  lobby: z.boolean().optional(),
  spectate: z.boolean().optional(),
  replay: z.string().optional(),
  playerToken: z.string().regex(PLAYER_TOKEN, "expected 16 to 128 letters, digits, - or _").optional(),
  protocol: z.number().optional(),
  loading: z.boolean().optional(),
});

export function readJoinOptions(sent: unknown, limits: Limits): JoinOptions {
  // The version comes first: another version's client may well send options that this one does not know.
  const { protocol = PROTOCOL_VERSION } = parseOrRefuse(versioned, sent, "bad_request", "options");
  if (protocol !== PROTOCOL_VERSION) {
    throw new ClientError("client_outdated", `This server speaks protocol ${PROTOCOL_VERSION}.`);
  }
  const options = parseOrRefuse(joinOptions, sent, "bad_request", "options");
  checkName(options.name, limits);
  return options;
}

export function joinRequest(
  { name, color, spectate, loading, playerToken }: JoinOptions,
  address: string,
): JoinRequest {
  return { name, color, spectate, loading, address, playerKey: playerToken && playerKeyOf(playerToken) };
}
