import type { ComponentChildren } from "preact";

const PATHS = {
  brush: "M20 3q2 1 1 3l-8 9-4-4zM8 13l3 3q-1 5-8 5 2-2 2-4t3-4z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  close: "m6 6 12 12M18 6 6 18",
  down: "m5 9 7 7 7-7",
  eraser: "m14 4 7 7-9 9H7l-4-4zM8 11l7 7m-3 2h9",
  fill: "m10 3 8 8-8 8-7-7 7-7M4 12h13m4 4q2 4 0 4t0-4z",
  fit: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  grid: "M9 3v18m6-18v18M3 9h18M3 15h18",
  here: "M12 21q-7-7-7-11a7 7 0 0 1 14 0q0 4-7 11zm-1-13v4l3-2z",
  image: "M4 4h16v16H4zm0 12 5-5 7 8m-1-11v1",
  inspector: "M3 7h9m6 0h3M3 17h3m6 0h9M15 4a3 3 0 1 0 .01 0M9 14a3 3 0 1 0 .01 0",
  line: "M4 20 20 4",
  minus: "M5 12h14",
  pan: "M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3m12-6 3 3-3 3",
  picker: "m12 6 6 6m-4-4 4-4q3-1 2 2l-4 4m-3-2-8 8-1 4 4-1 8-8",
  place: "M5 21h14M5 17v-4h5V9a3 3 0 1 1 4 0v4h5v4z",
  play: "M7 4v16l13-8z",
  plus: "M12 5v14M5 12h14",
  rectangle: "M4 6h16v12H4z",
  redo: "m15 4 5 5-5 5m5-5H10a5 5 0 0 0 0 11h3",
  restart: "M4 4v6h6M4.5 10A8 8 0 1 1 5 16",
  select: "m5 3 14 9-6 2-3 6z",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  undo: "M9 4 4 9l5 5M4 9h10a5 5 0 0 1 0 11h-3",
  up: "m5 15 7-7 7 7",
  warning: "M12 3 2 20h20zm0 7v4m0 3v.1",
};

export type EditorIcon = keyof typeof PATHS;

export function Icon({ name }: { name: EditorIcon }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: EditorIcon;
  label: string;
  /** Shown in the tooltip. */
  shortcut?: string;
  pressed?: boolean;
  disabled?: boolean;
  class?: string;
  /** With none, the label shows only as a tooltip. */
  children?: ComponentChildren;
  onClick(): void;
}

export function Button({ icon, label, shortcut, pressed, disabled, class: kind = "", children, onClick }: ButtonProps) {
  return (
    <button
      type="button"
      class={`editor-button ${kind}`}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
      {children !== undefined && <span>{children}</span>}
    </button>
  );
}

/** A button that shows its label. */
export const TextButton = (props: Omit<ButtonProps, "children">) => <Button {...props}>{props.label}</Button>;

interface MenuProps {
  label: string;
  choices: { value: string; label: string; title?: string }[];
  onChoose(value: string): void;
}

/** Looks like a button that adds something, and opens the browser's own list of what. */
export function AddMenu({ label, choices, onChoose }: MenuProps) {
  const onChange = ({ currentTarget: select }: { currentTarget: HTMLSelectElement }) => {
    const { value } = select;
    select.value = "";
    if (value) onChoose(value);
  };
  return (
    <select class="editor-add" aria-label={label} value="" onChange={onChange}>
      <option value="">+ {label}</option>
      {choices.map(({ value, label, title }) => (
        <option key={value} value={value} title={title}>
          {label}
        </option>
      ))}
    </select>
  );
}
