import { z } from "zod";
import { ClientError } from "../../protocol/client-error.ts";
import { codePoints, oneLine, parseOrRefuse } from "../../protocol/client-input.ts";
import type { Member, Roster } from "../members/roster.ts";
import type { Limits } from "../ports/limits.ts";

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
  if (!member.allowance.profile.take()) throw new ClientError("too_fast");
  roster.rename(member, name);
  if (color && !roster.colors.includes(color)) member.color = color;
}
