export interface FeedbackContent {
  notices: { id: number; text: string; important: boolean }[];
  /** The countdown to the character's return. */
  respawn?: string;
  /** `progress` is from 0 to 1. */
  race?: { label: string; place?: string; runners: { seat: number; color: string; progress: number; own: boolean }[] };
}

export const RaceBar = ({ race }: Pick<FeedbackContent, "race">) =>
  race && (
    <div class="play-race">
      {race.place && (
        <b>
          <span class="unseen">{race.label} </span>
          {race.place}
        </b>
      )}
      <span class="play-course" dir="ltr" aria-hidden="true">
        {race.runners.map(({ seat, color, progress, own }) => (
          <i key={seat} data-own={own} style={{ left: `${progress * 100}%`, background: color }} />
        ))}
      </span>
    </div>
  );

export const NoticeList = ({ notices }: Pick<FeedbackContent, "notices">) => (
  <div class="play-notices" role="log" aria-live="off">
    {notices.map(({ id, text, important }) => (
      <p key={id} role={important ? "status" : undefined} data-important={important}>
        {text}
      </p>
    ))}
  </div>
);
