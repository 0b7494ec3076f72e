import { useSignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { GameSummary } from "../../../shared/protocol/api.ts";
import { keysFor, rebind } from "../../input/bindings.ts";
import { captureKey } from "../../input/capture.ts";
import { actionName, gameText } from "../../locales/game-texts.ts";
import { t } from "../../locales/translate.ts";
import { findGame, games } from "../../net/api/api.ts";
import { bindingsOf, keyOverrides, setKeyOverrides } from "../../settings/settings.ts";
import { Select } from "../widgets/fields.tsx";
import { Icon } from "../widgets/icon.tsx";
import { Keys, keyName } from "../widgets/keys.tsx";

export function KeyBindings({ firstGame }: { firstGame?: string }) {
  const chosen = useSignal(firstGame);
  const all = games.value ?? [];
  const game = findGame(chosen.value) ?? all.at(0);
  if (!game) return null;
  return (
    <section class="stack well">
      <h3>{t("keys.title")}</h3>
      <Select
        label={t("keys.game")}
        value={game.id}
        options={all.map((game) => [game.id, gameText(game, game.title)])}
        onChange={(id) => {
          chosen.value = id;
        }}
      />
      <GameKeys key={game.id} game={game} />
    </section>
  );
}

function GameKeys({ game }: { game: GameSummary }) {
  /** The action that waits for a key. */
  const waiting = useSignal<string>();
  const conflict = useSignal("");
  const bindings = bindingsOf(game);

  const assign = (action: string, key: string) => {
    const { overrides, takenFrom } = rebind(game.keys, keyOverrides(game), action, key);
    setKeyOverrides(game, overrides);
    conflict.value = takenFrom
      ? t("keys.conflict", { key: keyName(key), before: actionName(game, takenFrom), after: actionName(game, action) })
      : "";
  };
  const reset = () => {
    setKeyOverrides(game, {});
    waiting.value = undefined;
    conflict.value = "";
  };

  useLayoutEffect(() => {
    const action = waiting.value;
    if (action === undefined) return;
    const capture = new AbortController();
    void captureKey(capture.signal).then((key) => {
      if (capture.signal.aborted) return;
      waiting.value = undefined;
      if (key) assign(action, key);
    });
    return () => capture.abort();
  }, [waiting.value]);

  return (
    <>
      <div class="bindings">
        {game.actions.map((action) => (
          <button
            key={action}
            type="button"
            class="binding"
            aria-pressed={waiting.value === action}
            onClick={() => {
              waiting.value = waiting.value === action ? undefined : action;
            }}
            onBlur={() => {
              if (waiting.value === action) waiting.value = undefined;
            }}
          >
            <bdi>{actionName(game, action)}</bdi>{" "}
            {waiting.value === action ? <span>{t("keys.press")}</span> : <Keys keys={keysFor(bindings, action)} />}
          </button>
        ))}
      </div>
      <p class="conflict" role="status">
        {conflict.value}
      </p>
      <button type="button" class="button" onClick={reset}>
        <Icon name="restart" />
        {t("keys.reset")}
      </button>
    </>
  );
}
