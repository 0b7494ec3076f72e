import { useId } from "preact/hooks";

interface SwitchProps {
  label: string;
  help?: string;
  on: boolean;
  onChange(on: boolean): void;
}

export function Switch({ label, help, on, onChange }: SwitchProps) {
  return (
    <label class="field inline">
      <span>
        {label}
        {help && <small class="muted">{help}</small>}
      </span>
      <input class="switch" type="checkbox" checked={on} onChange={(event) => onChange(event.currentTarget.checked)} />
    </label>
  );
}

interface SelectProps {
  label: string;
  value: string;
  options: [value: string, label: string][];
  onChange(value: string): void;
}

export function Select({ label, value, options, onChange }: SelectProps) {
  const id = useId();
  return (
    <div class="field inline">
      <label for={id}>{label}</label>
      <select id={id} class="input" value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}

interface SliderProps {
  label: string;
  value: number;
  /** The value as people read it. */
  reading: string;
  range: { min: number; max: number; step: number };
  disabled?: boolean;
  onChange(value: number): void;
}

export function Slider({ label, value, reading, range, disabled, onChange }: SliderProps) {
  const id = useId();
  return (
    <div class="field">
      <div class="field inline">
        <label for={id}>{label}</label>
        <span class="muted">{reading}</span>
      </div>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={reading}
        disabled={disabled}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}
