import { createHash } from "node:crypto";
import type { JoinOptions } from "../../../shared/protocol/joining.ts";

/** Who asks for a place in a room. Only matchmaking writes these, from options that it has checked. */
export interface JoinRequest extends Pick<JoinOptions, "name" | "color" | "spectate"> {
  address: string;
  /** None for a program that sends no player token. */
  playerKey?: string;
}

const KEY_DIGITS = 32;
export const PLAYER_KEY = new RegExp(`^[\\da-f]{${KEY_DIGITS}}$`);

/** All that the server keeps of a player token. It tells one browser from another, and cannot be used to join. */
export function playerKeyOf(playerToken: string): string {
  return createHash("sha256").update(playerToken).digest("hex").slice(0, KEY_DIGITS);
}

/** All that a journal keeps of a reconnection token, so that no seat can be taken with a copy of the database. */
export const tokenHashOf = playerKeyOf;

export function joinRequest({ name, color, spectate, playerToken }: JoinOptions, address: string): JoinRequest {
  return { name, color, spectate, address, playerKey: playerToken && playerKeyOf(playerToken) };
}
