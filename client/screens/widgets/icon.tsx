const PATHS = {
  back: "M19 12H5m6-7-7 7 7 7",
  chat: "M6 4h12a3 3 0 0 1 3 3v7a3 3 0 0 1-3 3h-7l-5 4v-4a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3z",
  check: "m5 13 5 5 9-11",
  close: "m6 6 12 12M18 6 6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  crown: "M5 19 3 7l5 4 4-6 4 6 5-4-2 12z",
  download: "M12 3v12m-5-5 5 5 5-5M4 20h16",
  edit: "m4 20 1-5L16 4l4 4L9 19zm9-13 4 4",
  eye: "M2 12q4-7 10-7t10 7q-4 7-10 7T2 12zm10-2a2 2 0 1 0 .01 0",
  fullScreen: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  invite: "M9 4a4 4 0 1 0 .01 0M2 21q1-5 7-5t7 5m3-14v6m-3-3h6",
  leave: "M10 4H4v16h6m0-8h11m-4-4 4 4-4 4",
  menu: "M4 6h16M4 12h16M4 18h16",
  mute: "M3 9v6h4l5 4V5L7 9zm13 0 6 6m0-6-6 6",
  next: "m9 5 7 7-7 7",
  pause: "M8 5v14m8-14v14",
  people: "M9 4a4 4 0 1 0 .01 0M2 21q1-5 7-5t7 5m1-16q4 3 0 6m2 5q3 1 3 5",
  play: "M7 4v16l13-8z",
  plus: "M12 5v14M5 12h14",
  previous: "m15 5-7 7 7 7",
  restart: "M4 4v6h6M4.5 10A8 8 0 1 1 5 16",
  search: "M10 3a7 7 0 1 0 .01 0M15 15l6 6",
  settings: "M3 7h9m6 0h3M3 17h3m6 0h9M15 4a3 3 0 1 0 .01 0M9 14a3 3 0 1 0 .01 0",
  sound: "M3 9v6h4l5 4V5L7 9zm13 0q2 3 0 6m3-9q5 6 0 12",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(click: MouseEvent): void;
}

export function IconButton({ icon, label, onClick }: IconButtonProps) {
  return (
    <button type="button" class="button round" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
