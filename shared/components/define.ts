import { z } from "zod";

/** What a system keeps for one object between ticks. Only numbers, so that it can be hashed and sent. */
export type State = Record<string, number>;

export interface ComponentType<Settings = unknown, OwnState extends State = State> {
  /** Its name in game files. */
  readonly type: string;
  readonly description: string;
  readonly schema: z.ZodObject & z.ZodType<Settings>;
  /** `body` implies a `BodyComponent`; `self` moves the object by other means. Without either, it may stay fixed. */
  readonly moves?: "body" | "self";
  /** The state that each object starts with. A key named like a field is that field's live value. */
  state(settings: Settings): OwnState;
  /** The input actions that it listens to. Default: all that its systems map. */
  inputs?(settings: Settings): string[];
}

/** One component on one object. */
export type Component<Type = ComponentType> =
  Type extends ComponentType<infer Settings, infer OwnState>
    ? { readonly entity: number; settings: Settings; readonly state: OwnState }
    : never;

export type SettingsOf<Type> = Type extends ComponentType<infer Settings, State> ? Settings : never;

type Parsed<Fields extends z.ZodRawShape> = z.output<z.ZodObject<Fields>> & { id?: string };

export function defineComponent<
  Fields extends z.ZodRawShape,
  OwnState extends State = Record<never, number>,
>(definition: {
  type: string;
  description: string;
  fields: Fields;
  moves?: "body" | "self";
  state?(settings: Parsed<Fields>): OwnState;
  inputs?(settings: Parsed<Fields>): string[];
}): ComponentType<Parsed<Fields>, OwnState> {
  const { fields, state = () => ({}) as OwnState, ...rest } = definition;
  const schema = z.strictObject(fields ?? {}) as unknown as ComponentType<Parsed<Fields>>["schema"];
  return { ...rest, schema, state };
}
