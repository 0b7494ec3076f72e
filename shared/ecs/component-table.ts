import type { Component, ComponentType, State } from "../components/define.ts";
import { EMPTY } from "./list.ts";

/** A change that a `modify` action has made to a component's settings. */
export interface Modifier {
  /** Which action it was, so that running it again restarts its time. */
  readonly source: number;
  readonly set: Readonly<Record<string, unknown>>;
  readonly endsAt: number;
}

type Settings = Component["settings"];

/** A component as the engine keeps it. */
export class StoredComponent implements Component {
  /** Its place in its table, so that it can be removed in constant time. */
  row = 0;
  modifiers: readonly Modifier[] = EMPTY;
  /** State that is a list of numbers, for the few systems that need one. It is replaced, never changed. */
  list: readonly number[] = EMPTY;
  readonly state: State;

  constructor(
    readonly entity: number,
    readonly type: ComponentType,
    private currentSettings: Settings,
    private readonly table: ComponentTable,
  ) {
    this.state = type.state(currentSettings);
  }

  get settings(): Settings {
    return this.currentSettings;
  }

  set settings(settings: Settings) {
    this.currentSettings = settings;
    if (this.table.components[this.row] === this) this.table.settings[this.row] = settings;
  }
}

/** A table's columns, by row. They are live: each always holds the current ones. */
export interface ComponentColumns<Type extends ComponentType> {
  readonly components: readonly Component<Type>[];
  readonly entities: readonly number[];
  readonly settings: readonly Component<Type>["settings"][];
  readonly states: readonly Component<Type>["state"][];
}

/** Every component of one type. Components lie scattered in memory, so the hottest loops read the other columns. */
export class ComponentTable {
  readonly components: StoredComponent[] = [];
  readonly entities: number[] = [];
  readonly settings: Settings[] = [];
  readonly states: State[] = [];

  add(component: StoredComponent): void {
    this.put(this.components.length, component);
  }

  remove({ row }: StoredComponent): void {
    this.put(row, this.components[this.components.length - 1]);
    this.components.pop();
    this.entities.pop();
    this.settings.pop();
    this.states.pop();
  }

  replaceAll(components: readonly StoredComponent[]): void {
    this.components.length = this.entities.length = this.settings.length = this.states.length = 0;
    for (const component of components) this.add(component);
  }

  private put(row: number, component: StoredComponent): void {
    component.row = row;
    this.components[row] = component;
    this.entities[row] = component.entity;
    this.settings[row] = component.settings;
    this.states[row] = component.state;
  }
}
