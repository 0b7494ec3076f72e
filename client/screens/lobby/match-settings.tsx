import { SKILLS } from "../../../shared/simulation/world/lineup.ts";
import { formatNumber } from "../../locales/format.ts";
import { gameText } from "../../locales/game-texts.ts";
import { locale, t } from "../../locales/translate.ts";
import { games } from "../../net/api/api.ts";
import { Thumbnail } from "../library/thumbnail.tsx";
import type { InRoom } from "../session/in-room.ts";
import { Select } from "../widgets/fields.tsx";

type Setting = Parameters<typeof Select>[0];

function settingsOf({ session, state, game }: InRoom): Setting[] {
  const players = Object.values(state.players);
  const computers = players.filter(({ computer }) => computer).length;
  const seatsAll = ({ maxPlayers }: typeof game) => maxPlayers >= players.length - computers;
  const library = games.value?.some(({ id }) => id === game.id) ? games.value : [game, ...(games.value ?? [])];
  const counts = Array.from({ length: state.maxComputers + 1 }, (_, count) => count);
  const all: Setting[] = [
    {
      label: t("lobby.game"),
      value: game.id,
      options: library.filter(seatsAll).map((one) => [one.id, gameText(one, one.title)]),
      onChange: (id) => session.send("game", { game: id }),
    },
    {
      label: t("level"),
      value: state.level,
      options: game.levels.map(({ id, name }) => [id, gameText(game, name)]),
      onChange: (level) => session.send("level", { level }),
    },
    {
      label: t("lobby.computers"),
      value: `${computers}`,
      options: counts.map((count) => [`${count}`, count === 0 ? t("lobby.none") : formatNumber(count, locale())]),
      onChange: (count) => session.send("computers", { count: Number(count) }),
    },
    {
      label: t("lobby.skill"),
      value: state.skill,
      options: computers === 0 ? [] : SKILLS.map((skill) => [skill, t(`lobby.${skill}`)]),
      onChange: (chosen) => session.send("computers", { skill: SKILLS.find((skill) => skill === chosen) }),
    },
  ];
  return all.filter(({ options }) => options.length > 1);
}

/** What the next match will be. The host chooses, and the others read. */
export function MatchSettings(room: InRoom) {
  const { session, state, game } = room;
  const settings = settingsOf(room);
  return (
    <section class="panel about">
      <Thumbnail game={{ ...game, players: 0 }} />
      <div class="stack">
        <h2 dir="auto">{gameText(game, game.title)}</h2>
        {session.isHost.value ? (
          settings.map((setting) => <Select key={setting.label} {...setting} />)
        ) : (
          <dl class="facts">{settings.filter(({ label }) => label !== t("lobby.game")).map(Fact)}</dl>
        )}
        {!state.ranked && <small class="muted">{t("lobby.unranked")}</small>}
      </div>
    </section>
  );
}

function Fact({ label, value, options }: Setting) {
  return (
    <>
      <dt class="muted">{label}</dt>
      <dd>
        <bdi>{options.find(([option]) => option === value)?.[1]}</bdi>
      </dd>
    </>
  );
}
