import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../locales/translate.ts";
import { fadeIn, fadeOutCopy } from "../navigation/transition.ts";
import { IconButton } from "./icon.tsx";

/** How many dialogs are open. The game gets no input while any is. */
export const openDialogs = signal(0);

interface DialogProps {
  title: string;
  /** What Escape and the gamepad's B do. */
  onDismiss(): void;
  /** Leaves out the close button, where the user must choose one of the dialog's own buttons. */
  noCloseButton?: boolean;
  role?: "alertdialog";
  class?: string;
  children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser traps the focus, and hands it back afterwards. */
export function Dialog({ title, onDismiss, noCloseButton, role, class: kind = "", children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();

  useLayoutEffect(() => {
    const dialog = element.current;
    if (!dialog) return;
    dialog.showModal();
    openDialogs.value++;
    void fadeIn(dialog);
    return () => {
      fadeOutCopy(dialog);
      dialog.close();
      openDialogs.value--;
    };
  }, []);

  // A browser honours a refusal of `cancel` only once in a row, so the key itself is handled.
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) onDismiss();
  };
  const onCancel = (event: Event) => {
    event.preventDefault();
    onDismiss();
  };

  return (
    <dialog
      ref={element}
      class={`dialog panel ${kind}`}
      role={role}
      aria-labelledby={heading}
      onKeyDown={onKeyDown}
      onCancel={onCancel}
    >
      <header>
        <h2 id={heading}>{title}</h2>
        {!noCloseButton && <IconButton icon="close" label={t("close")} onClick={onDismiss} />}
      </header>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
