import { useSignal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { encode } from "uqr";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { t } from "../../locales/translate.ts";
import { serverInfo } from "../../net/api/api.ts";
import { href } from "../navigation/route.ts";
import { Dialog } from "../widgets/dialog.tsx";
import { useBriefly } from "../widgets/hooks.ts";
import { Icon } from "../widgets/icon.tsx";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;
const COPIED_MS = 2500;

export function InviteDialog({ state, onClose }: { state: RoomState; onClose(): void }) {
  return (
    <Dialog title={t("invite.title")} onDismiss={onClose}>
      <Invitation state={state} />
    </Dialog>
  );
}

export function Invitation({ state }: { state: RoomState }) {
  const base = serverInfo.value?.inviteUrl ?? new URL(".", location.href);
  const link = new URL(href({ screen: "room", code: state.code }), base);
  return (
    <>
      <div class="invitation">
        <QrCode text={link.href} />
        <div class="stack centered">
          <span class="muted">{t("rooms.code")}</span>
          <strong class="room-code" dir="ltr" translate={false}>
            {state.code}
          </strong>
          {state.private && <span class="chip">{t("rooms.private")}</span>}
        </div>
      </div>
      <LinkField url={link.href} />
      {LOOPBACK.test(link.hostname) && <small class="muted">{t("invite.local", { option: "--host" })}</small>}
    </>
  );
}

function LinkField({ url }: { url: string }) {
  const field = useRef<HTMLInputElement>(null);
  const copies = useSignal(0);
  const justCopied = useBriefly(copies.value, COPIED_MS);
  const copy = async () => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(url);
      copies.value++;
    } catch {
      // Plain http has no clipboard API. If this fails too, the link is at least selected.
      if (document.execCommand("copy")) copies.value++;
    }
  };
  return (
    <>
      <div class="joined">
        <input ref={field} class="input" dir="ltr" aria-label={t("invite.link")} readOnly value={url} />
        <button type="button" class="button primary" aria-live="polite" onClick={copy}>
          <Icon name={justCopied ? "check" : "copy"} />
          {t(justCopied ? "invite.copied" : "invite.copy")}
        </button>
      </div>
      {"share" in navigator && (
        <button type="button" class="button friendly" onClick={() => navigator.share({ url }).catch(() => {})}>
          {t("invite.share")}
        </button>
      )}
    </>
  );
}

/** Always dark on white with a quiet border, whatever the colour scheme, since cameras expect that. */
function QrCode({ text }: { text: string }) {
  const { size, data } = useMemo(() => encode(text, { ecc: "M", border: 4 }), [text]);
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={t("invite.scan")}>
      <path d={squares.join("")} shape-rendering="crispEdges" />
    </svg>
  );
}
