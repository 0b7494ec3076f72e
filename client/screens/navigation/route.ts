import { normalizeCode } from "../../../shared/protocol/joining.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";

/** Where the player is. It lives in the address's hash, so that links work under any path prefix. */
export type Route = { screen: "library" } | { screen: "game"; game: string } | RoomRoute | ReplayRoute;

export type RoomRoute =
  /** Quick play, or a new room. Once in a room, the address becomes that room's. */
  { screen: "play" | "public" | "private"; game: string; level?: string } | { screen: "room" | "watch"; code: string };

/** `seat` is whom to follow at first. */
export type ReplayRoute = { screen: "replay"; id: string; seat?: number };

export const LIBRARY: Route = { screen: "library" };

/** Where to go on from a room that is gone. What was private stays private. */
export function newRoomLike(room: Pick<RoomState, "private" | "lobby" | "game" | "level">): RoomRoute {
  return { screen: room.private ? "private" : room.lobby ? "public" : "play", game: room.game, level: room.level };
}

/** Anything unreadable leads to the library. */
export function parseRoute(hash: string): Route {
  const [screen, subject, level] = hash
    .replace(/^#?\/?/, "")
    .split("/")
    .map(decode);
  if (!subject) return LIBRARY;
  switch (screen) {
    case "game":
      return { screen, game: subject };
    case "play":
    case "public":
    case "private":
      return level ? { screen, game: subject, level } : { screen, game: subject };
    case "room":
    case "watch":
      return { screen, code: normalizeCode(subject) };
    case "replay":
      return /^\d{1,4}$/.test(level ?? "") ? { screen, id: subject, seat: Number(level) } : { screen, id: subject };
    default:
      return LIBRARY;
  }
}

/** The room's code in what someone has typed. People paste the whole invite link too. */
export function codeIn(typed: string): string {
  return typed.split("/").map(normalizeCode).findLast(Boolean) ?? "";
}

export function href(route: Route): string {
  return `#/${segments(route).map(encodeURIComponent).join("/")}`;
}

function segments(route: Route): string[] {
  if (route.screen === "library") return [];
  if (route.screen === "replay")
    return [route.screen, route.id, ...(route.seat === undefined ? [] : [`${route.seat}`])];
  if ("code" in route) return [route.screen, route.code];
  return "level" in route && route.level ? [route.screen, route.game, route.level] : [route.screen, route.game];
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
