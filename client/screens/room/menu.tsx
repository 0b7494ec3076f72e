import { useSignal } from "@preact/signals";
import { type TextKey, t } from "../../locales/translate.ts";
import { LevelSelect } from "../game/level-select.tsx";
import { navigate } from "../navigation/navigation.ts";
import type { InRoom } from "../session/in-room.ts";
import { openSettings } from "../settings/settings-dialog.tsx";
import { Dialog } from "../widgets/dialog.tsx";
import { Icon, type IconName } from "../widgets/icon.tsx";
import { StartAfresh } from "./progress.tsx";
import { Roster } from "./roster.tsx";

interface MenuProps extends InRoom {
  onInvite(): void;
  onClose(): void;
}

export function MenuDialog({ onInvite, onClose, ...room }: MenuProps) {
  const { session, game } = room;
  const leave = () => navigate({ screen: "game", game: game.id }, { replace: true });
  return (
    <Dialog title={t("menu.title")} class="wide" onDismiss={onClose}>
      <div class="columns">
        <div class="stack">
          <button type="button" class="button primary large" autofocus onClick={onClose}>
            <Icon name="play" />
            {t("menu.resume")}
          </button>
          <Item icon="invite" label="invite.title" onClick={onInvite} />
          <Item icon="settings" label="settings.title" onClick={() => openSettings(game.id)} />
          <StartAfresh session={session} onDone={onClose} />
          <Item icon="leave" label="menu.leave" onClick={leave} />
          {session.isHost.value && <HostActions {...room} onClose={onClose} />}
        </div>
        <Roster {...room} />
      </div>
    </Dialog>
  );
}

function Item({ icon, label, onClick }: { icon: IconName; label: TextKey; onClick(): void }) {
  return (
    <button type="button" class="button" onClick={onClick}>
      <Icon name={icon} />
      {t(label)}
    </button>
  );
}

function HostActions({ session, state, game, onClose }: Omit<MenuProps, "onInvite">) {
  const level = useSignal(state.level);
  const restart = () => {
    session.send("restart", undefined);
    onClose();
  };
  const changeLevel = () => {
    session.send("level", { level: level.value });
    onClose();
  };
  return (
    <section class="stack well">
      <h3>{t("room.host")}</h3>
      <Item icon="restart" label="menu.restart" onClick={restart} />
      {game.levels.length > 1 && (
        <>
          <LevelSelect game={game} level={level} />
          <Item icon="next" label="menu.changeLevel" onClick={changeLevel} />
        </>
      )}
      {state.lobby && <Item icon="people" label="lobby.back" onClick={() => session.send("lobby", undefined)} />}
    </section>
  );
}
