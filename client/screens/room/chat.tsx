import type { Signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ChatLine as Line } from "../../../shared/protocol/messages.ts";
import { t } from "../../locales/translate.ts";
import { serverInfo } from "../../net/api/api.ts";
import type { Session } from "../../net/session/session.ts";
import { Avatar } from "../widgets/avatar.tsx";
import { useBriefly } from "../widgets/hooks.ts";

/** While the chat is closed, its last few lines show for a while. */
const RECENT_LINES = 4;
export const RECENT_MS = 10_000;

interface ChatProps {
  session: Session;
  open: boolean;
  /** Without it the chat is part of a page: it stays open, and does not take the focus. */
  onClose?(): void;
}

export function Chat({ session, open, onClose }: ChatProps) {
  const { draft } = session.chat;
  const lines = session.chat.lines.value;
  const hasRecentLines = useBriefly(lines.at(-1), RECENT_MS);
  const send = () => {
    session.chat.sendDraft();
    onClose?.();
  };

  const log = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [lines.at(-1), open]);
  return (
    <div class={open ? "chat open" : "chat"}>
      <div
        ref={log}
        class={open || hasRecentLines ? "" : "unseen"}
        role="log"
        aria-label={t("chat.title")}
        tabIndex={open && lines.length > 0 ? 0 : -1}
      >
        {(open ? lines : lines.slice(-RECENT_LINES)).map((line) => (
          <ChatLine key={line.id} {...line} />
        ))}
      </div>
      {open && (
        <ChatForm draft={draft} offline={!session.connected.value} takesFocus={onClose !== undefined} onSend={send} />
      )}
    </div>
  );
}

export function ChatLine({ name, color, text }: Line) {
  return (
    <p class="chat-line glass">
      <Avatar color={color} /> <bdi class="speaker">{name}</bdi> <bdi class="said">{text}</bdi>
    </p>
  );
}

interface ChatFormProps {
  draft: Signal<string>;
  offline: boolean;
  takesFocus: boolean;
  onSend(): void;
}

function ChatForm({ draft, offline, takesFocus, onSend }: ChatFormProps) {
  const field = useRef<HTMLInputElement>(null);
  // Before the next key can come, so that no letter is lost or taken for a move.
  useLayoutEffect(() => {
    if (takesFocus) field.current?.focus();
  }, []);
  const send = (event: Event) => {
    event.preventDefault();
    onSend();
  };
  return (
    <form class="joined" onSubmit={send}>
      <input
        ref={field}
        class="input"
        aria-label={t("chat.title")}
        placeholder={t("chat.placeholder")}
        autocomplete="off"
        enterkeyhint="send"
        maxLength={serverInfo.value?.chatLength}
        value={draft.value}
        onInput={(event) => {
          draft.value = event.currentTarget.value;
        }}
      />
      <button type="submit" class="button primary" disabled={offline}>
        {t("chat.send")}
      </button>
    </form>
  );
}
