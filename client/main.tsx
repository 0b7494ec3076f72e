import { render } from "preact";
import { learnKeyboardLayout } from "./input/key-labels.ts";
import { takeEditingSecret } from "./net/api/editing.ts";
import { App } from "./screens/app.tsx";
import { startGamepadMenus } from "./screens/gamepad.ts";
import { APP, showAddress } from "./screens/navigation/navigation.ts";
import { applyAppearance } from "./settings/appearance.ts";
import { followOtherTabs, saveSettings } from "./settings/settings.ts";

// A newcomer's made-up name and colour are theirs from now on.
saveSettings();
followOtherTabs();
takeEditingSecret();
learnKeyboardLayout();
startGamepadMenus();
addEventListener("hashchange", showAddress);
void applyAppearance().then(() => render(<App />, APP));
