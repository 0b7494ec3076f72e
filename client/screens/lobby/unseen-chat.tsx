import { useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import type { Session } from "../../net/session/session.ts";
import { ChatLine, RECENT_MS } from "../room/chat.tsx";
import { useBriefly } from "../widgets/hooks.ts";

const LINES = 2;
/** The foot of the window, which the start bar covers. */
const COVERED = "0px 0px -100px";

/** The newest lines, for a while, when the page is scrolled away from the chat. A press leads there. */
export function UnseenChat({ session, panel }: { session: Session; panel: RefObject<HTMLElement | null> }) {
  const inSight = useSignal(true);
  useEffect(() => {
    const onChange = (entries: IntersectionObserverEntry[]) => {
      inSight.value = entries.at(-1)?.isIntersecting ?? true;
    };
    const observer = new IntersectionObserver(onChange, { rootMargin: COVERED });
    // The newest line is just above the field.
    const field = panel.current?.querySelector("form");
    if (field) observer.observe(field);
    return () => observer.disconnect();
  }, []);

  const lines = session.chat.lines.value.slice(-LINES);
  if (!useBriefly(lines.at(-1), RECENT_MS) || inSight.value) return null;
  return (
    <button type="button" class="unseen-chat" onClick={() => panel.current?.scrollIntoView({ block: "end" })}>
      {lines.map((line) => (
        <ChatLine key={line.id} {...line} />
      ))}
    </button>
  );
}
