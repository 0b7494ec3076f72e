import { z } from "zod";

export interface ActionType<Parameters = unknown> {
  /** Its name in game files. */
  readonly action: string;
  readonly description: string;
  readonly schema: z.ZodObject & z.ZodType<Parameters>;
}

export type ParametersOf<Type> = Type extends ActionType<infer Parameters> ? Parameters : never;

export function defineAction<Fields extends z.ZodRawShape = Record<never, never>>(definition: {
  action: string;
  description: string;
  fields?: Fields;
}): ActionType<z.output<z.ZodObject<Fields>>> {
  const { action, description, fields = {} as Fields } = definition;
  return { action, description, schema: z.strictObject(fields) };
}
