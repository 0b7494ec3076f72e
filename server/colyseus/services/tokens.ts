import { createHash } from "node:crypto";

const KEY_DIGITS = 32;
export const PLAYER_KEY = new RegExp(`^[\\da-f]{${KEY_DIGITS}}$`);

/** All that the server keeps of a player token. It tells one browser from another, and cannot be used to join. */
export function playerKeyOf(playerToken: string): string {
  return createHash("sha256").update(playerToken).digest("hex").slice(0, KEY_DIGITS);
}

/** All that a room keeps of a reconnection token, so that no seat can be taken with a copy of the database. */
export const tokenHashOf = playerKeyOf;
