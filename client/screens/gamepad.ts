import { navigateWithGamepad } from "../input/menu-navigation.ts";
import { navigate, visit } from "./navigation/navigation.ts";
import { roomControls } from "./navigation/room-controls.ts";
import { LIBRARY } from "./navigation/route.ts";
import { openSettings } from "./settings/settings-dialog.tsx";

const topDialog = () => [...document.querySelectorAll("dialog[open]")].at(-1);

function dismissOr(otherwise: () => void): void {
  const dialog = topDialog();
  if (dialog) dialog.dispatchEvent(new Event("cancel", { cancelable: true }));
  else otherwise();
}

export function startGamepadMenus(): void {
  navigateWithGamepad({
    active: () => topDialog() !== undefined || !roomControls.value?.playing,
    back: () => dismissOr(() => visit.value.route.screen === "game" && navigate(LIBRARY)),
    menu: () => dismissOr(roomControls.value?.openMenu ?? openSettings),
  });
}
