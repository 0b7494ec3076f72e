import type { ErrorCode } from "../../../shared/protocol/errors.ts";
import type { TextKey } from "../../locales/translate.ts";

/** An action offered to recover from an error. Going to the library is always offered. */
export type Recovery = "retry" | "watch" | "otherRoom" | "reload" | "settings" | "library";

type Topic = { [Key in TextKey]: Key extends `${infer Title}.help` ? Title : never }[TextKey];

const EXPLANATIONS: Record<ErrorCode, [Topic, ...Recovery[]]> = {
  room_full: ["error.roomFull", "watch", "otherRoom"],
  room_not_found: ["error.roomGone", "otherRoom"],
  room_lost: ["error.roomLost", "otherRoom"],
  replay_not_found: ["replay.notFound"],
  removed: ["error.removed", "otherRoom", "retry"],
  banned: ["error.banned"],
  seat_expired: ["error.seatLost", "retry"],
  replaced: ["error.replaced", "retry"],
  server_down: ["error.serverDown", "retry"],
  server_restarting: ["error.restarting", "retry"],
  client_outdated: ["error.outdated", "reload"],
  game_broken: ["error.gameFailed", "retry"],
  unknown_game: ["error.unknown"],
  unknown_level: ["error.unknown", "otherRoom"],
  server_busy: ["error.busy", "retry", "otherRoom"],
  too_many_rooms: ["error.busy", "retry", "otherRoom"],
  too_many_attempts: ["error.tooFast", "retry"],
  too_fast: ["error.tooFast", "retry"],
  flooding: ["error.tooFast", "retry"],
  name_too_long: ["error.tooLong", "settings", "retry"],
  chat_too_long: ["error.tooLong", "retry"],
  not_host: ["error.notHost", "retry"],
  color_taken: ["error.colorTaken", "settings"],
  no_players: ["error.noPlayers", "retry"],
  bad_request: ["error.unexpected", "reload"],
  bad_message: ["error.unexpected", "reload"],
  server_error: ["error.unexpected", "retry"],
  room_crashed: ["error.unexpected", "otherRoom"],
  room_overloaded: ["error.unexpected", "otherRoom"],
};

export function explain(code: ErrorCode): { title: TextKey; help: TextKey; recoveries: Recovery[] } {
  const [topic, ...recoveries] = EXPLANATIONS[code];
  return { title: topic, help: `${topic}.help`, recoveries: [...recoveries, "library"] };
}
