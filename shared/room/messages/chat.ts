import { z } from "zod";
import { ClientError } from "../../protocol/client-error.ts";
import { codePoints, oneLine, parseOrRefuse } from "../../protocol/client-input.ts";
import type { Member, Roster } from "../members/roster.ts";
import type { Limits } from "../ports/limits.ts";

const chatMessage = z.strictObject({ text: z.string().transform(oneLine) });

/** Passes a line on to everyone in the room, its sender too. */
export function chat(roster: Roster, sender: Member, payload: unknown, limits: Limits): void {
  const { text } = parseOrRefuse(chatMessage, payload, "bad_message", "chat");
  if (text === "") throw new ClientError("bad_message", "chat.text: the line is empty");
  if (codePoints(text) > limits.chatLength) {
    throw new ClientError("chat_too_long", `A chat line has at most ${limits.chatLength} characters.`);
  }
  if (!sender.allowance.chat.take()) throw new ClientError("too_fast");

  const line = { from: sender.id, name: sender.name, color: sender.color, text };
  for (const connection of roster.connections) connection.send("chat", line);
}
