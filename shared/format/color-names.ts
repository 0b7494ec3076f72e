import channels from "color-name";

/** The colours that CSS has names for, such as `skyblue`, as `#87ceeb`. */
export const COLOR_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries(channels).map(([name, rgb]) => [
    name,
    `#${rgb.map((part) => part.toString(16).padStart(2, "0")).join("")}`,
  ]),
);
