import { ERRORS, type ErrorCode, errorText } from "./errors.ts";

const HTTP_STATUS: Partial<Record<ErrorCode, number>> = {
  removed: 403,
  banned: 403,
  unknown_game: 404,
  unknown_level: 404,
  room_not_found: 404,
  replay_not_found: 404,
  room_full: 409,
  seat_expired: 410,
  room_lost: 410,
  too_many_rooms: 429,
  too_many_attempts: 429,
  server_error: 500,
  room_crashed: 500,
  game_broken: 500,
  server_busy: 503,
  server_restarting: 503,
};

/** A join or a message that the server rejects. It is the client's to fix, so it is never logged as a fault. */
export class ClientError extends Error {
  readonly code: ErrorCode;
  readonly detail: string;
  readonly status: number;

  constructor(code: ErrorCode, detail: string = ERRORS[code]) {
    super(errorText(code, detail));
    this.code = code;
    this.detail = detail;
    this.status = HTTP_STATUS[code] ?? 400;
  }
}
