import { useSignal } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { EditButton } from "../editing/editing.tsx";
import { roomControls } from "../navigation/room-controls.ts";
import type { InRoom } from "../session/in-room.ts";
import { useGhost } from "../session/use-ghost.ts";
import { openDialogs } from "../widgets/dialog.tsx";
import { useBriefly, useFirstFocus, useTitle } from "../widgets/hooks.ts";
import { IconButton } from "../widgets/icon.tsx";
import { Banners, Problems } from "./banners.tsx";
import { Chat } from "./chat.tsx";
import { InviteDialog } from "./invite.tsx";
import { ControlsHint, Countdown } from "./level-intro.tsx";
import { MenuDialog } from "./menu.tsx";
import { Results } from "./results.tsx";
import { Scoreboard } from "./scoreboard.tsx";
import { SpectatorBar } from "./spectator-bar.tsx";

type Panel = "menu" | "invite" | "chat";

/** A button that is still being pressed repeatedly as the level ends must not skip the results. */
const RESULTS_GUARD_MS = 1000;

/** All that lies over the game. */
export function Overlay(room: InRoom) {
  const { session, state, game } = room;
  const panel = useSignal<Panel>();
  const open = (next?: Panel) => () => {
    panel.value = next;
  };
  const title = gameText(game, game.title);
  const heading = useFirstFocus<HTMLHeadingElement>();
  useTitle(title);
  useGhost(room);

  // The countdown has waited for a friend, and goes on now that one has come.
  const hasOtherPlayers = Object.values(state.players).filter(({ computer }) => !computer).length > 1;
  useEffect(() => {
    if (hasOtherPlayers && state.phase === "countdown" && panel.value === "invite") panel.value = undefined;
  }, [hasOtherPlayers]);

  // A button that kept the focus would be pressed by the next jump.
  const uncovered = panel.value === undefined && openDialogs.value === 0;
  useLayoutEffect(() => {
    if (uncovered) heading.current?.focus();
  }, [uncovered, state.epoch]);

  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.defaultPrevented || event.repeat || openDialogs.value > 0) return;
      const onControl = event.target instanceof Element && event.target.closest("a, button, input");
      if (event.key === "Escape") panel.value = panel.value === "chat" ? undefined : "menu";
      else if (event.key === "Enter" && !onControl) panel.value = "chat";
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  const over = state.phase === "results";
  const justOver = useBriefly(over, RESULTS_GUARD_MS);
  const playing = !session.watching.value && (!over || justOver);
  useEffect(() => {
    roomControls.value = { playing, openMenu: open("menu") };
    return () => {
      roomControls.value = undefined;
    };
  }, [playing]);

  return (
    <div class="overlay">
      <h1 ref={heading} class="unseen" tabIndex={-1}>
        {title}
      </h1>
      {over ? <Results {...room} /> : <ControlsHint {...room} />}
      {state.phase === "countdown" && <Countdown {...room} />}
      <div class="corner">
        <div class="toolbar">
          <EditButton />
          <IconButton icon="invite" label={t("invite.title")} onClick={open("invite")} />
          <IconButton icon="chat" label={t("chat.title")} onClick={open(panel.value === "chat" ? undefined : "chat")} />
          <IconButton icon="menu" label={t("menu.title")} onClick={open("menu")} />
        </div>
        {!over && <Scoreboard {...room} />}
      </div>
      {session.watching.value && !over && <SpectatorBar {...room} />}
      <Chat session={session} open={panel.value === "chat"} onClose={open()} />
      <Banners session={session} />
      <Problems problems={session.problems.value} />
      {panel.value === "menu" && <MenuDialog {...room} onInvite={open("invite")} onClose={open()} />}
      {panel.value === "invite" && <InviteDialog state={state} onClose={open()} />}
    </div>
  );
}
