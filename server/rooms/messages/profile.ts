import { z } from "zod";
import { TokenBucket } from "../../process/token-bucket.ts";
import { ClientError } from "../guards/client-error.ts";
import { codePoints, oneLine, parseOrRefuse } from "../guards/client-input.ts";
import type { Limits } from "../guards/limits.ts";
import type { Member, Roster } from "../session/roster.ts";

const CHANGES_PER_SECOND = 0.5;
const CHANGES_AT_ONCE = 5;

/** How someone appears to others: given on joining, and changed by a message. */
export const profile = z.strictObject({
  name: z.string().transform(oneLine).optional(),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, "expected a colour such as #ff8800")
    .toLowerCase()
    .optional(),
});

export function checkName(name: string | undefined, limits: Limits): void {
  if (codePoints(name ?? "") <= limits.nameLength) return;
  throw new ClientError("name_too_long", `A name has at most ${limits.nameLength} characters.`);
}

/** What is left out or empty stays as it was, and so does the colour if the new one is taken. */
export function changeProfile(roster: Roster, member: Member, payload: unknown, limits: Limits): void {
  const { name, color } = parseOrRefuse(profile, payload, "bad_message", "profile");
  checkName(name, limits);
  member.profileBucket ??= new TokenBucket(CHANGES_PER_SECOND, CHANGES_AT_ONCE);
  if (!member.profileBucket.take()) throw new ClientError("too_fast");
  if (name) member.name = name;
  if (color && !roster.colors.includes(color)) member.color = color;
}
