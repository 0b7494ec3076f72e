/** Why a join or a message is refused, or a connection ended. The English is for logs and SDK users. */
export const ERRORS = {
  bad_request: "The request is not valid.",
  client_outdated: "The client and the server are different versions.",
  unknown_game: "This server has no such game.",
  unknown_level: "The game has no such level.",
  game_broken: "The game failed to load.",
  name_too_long: "The name is too long.",
  room_not_found: "No such room is open.",
  replay_not_found: "This server has no such replay.",
  room_full: "The room is full.",
  seat_expired: "The seat is no longer held.",
  room_lost: "The room could not be restored after the server stopped.",
  too_many_rooms: "This address has too many rooms open.",
  too_many_attempts: "Too many attempts from this address. Wait a minute.",
  server_busy: "The server cannot take another room now.",
  server_restarting: "The server is restarting.",
  server_error: "The server met an error.",

  bad_message: "The message is not valid.",
  not_host: "Only the host can do that.",
  chat_too_long: "The chat line is too long.",
  color_taken: "Another player has that colour.",
  no_players: "A round needs a player who is connected.",
  too_fast: "Wait a moment before doing that again.",

  removed: "The host removed you from the room.",
  banned: "The server's operator has banned this address or player.",
  replaced: "The seat was taken over by a newer connection.",
  flooding: "The client sent too many messages.",
  room_crashed: "The room stopped on an error.",
  room_overloaded: "The room was too slow to keep running.",

  /** The server never sends this one: it is what a client concludes when it gets no answer. */
  server_down: "The server cannot be reached.",
} as const;

export type ErrorCode = keyof typeof ERRORS;

/** WebSocket close codes. Colyseus keeps 4000 to 4010 for itself, and its SDK retries none of these. */
export const CLOSE_CODES = {
  server_restarting: 4001,
  seat_expired: 4003,
  removed: 4100,
  replaced: 4101,
  flooding: 4102,
  room_crashed: 4103,
  room_overloaded: 4104,
  banned: 4105,
} as const satisfies Partial<Record<ErrorCode, number>>;

export type CloseReason = keyof typeof CLOSE_CODES;

/** Numbers that Colyseus and ws use when they refuse by themselves. */
const FOREIGN_CODES: Record<number, ErrorCode> = { 522: "room_not_found", 524: "seat_expired", 1009: "bad_message" };

/** An error's message or a close reason. The code leads, because only text survives every path to the client. */
export function errorText(code: ErrorCode, detail: string = ERRORS[code]): string {
  return `${code}: ${detail}`;
}

/**
 * The code behind a failed join, `errorCodeOf(error.code, error.message)`, or behind the arguments of `room.onLeave`.
 * There is none for a voluntary leave or a network failure.
 */
export function errorCodeOf(number: number | undefined, text = ""): ErrorCode | undefined {
  const named = text.split(":", 1)[0] ?? "";
  if (isErrorCode(named)) return named;
  const closed = Object.entries(CLOSE_CODES).find(([, closeCode]) => closeCode === number)?.[0] ?? "";
  return isErrorCode(closed) ? closed : FOREIGN_CODES[number ?? 0];
}

function isErrorCode(text: string): text is ErrorCode {
  return Object.hasOwn(ERRORS, text);
}
