import { PLAYER_TOKEN } from "../../../shared/protocol/joining.ts";
import { readStored, writeStored } from "../../settings/storage.ts";

const TOKEN_KEY = "romp.playerToken";
const TOKEN_BYTES = 16;

/** For a browser that refuses storage. */
let remembered: string | undefined;

/** The secret by which a server knows this browser again. */
export function playerToken(): string {
  const stored = readStored("localStorage", TOKEN_KEY);
  if (typeof stored === "string" && PLAYER_TOKEN.test(stored)) return stored;
  // Unlike `randomUUID`, this also exists on pages served over plain HTTP.
  const bytes = crypto.getRandomValues(new Uint8Array(TOKEN_BYTES));
  remembered ??= Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  writeStored("localStorage", TOKEN_KEY, remembered);
  return remembered;
}
