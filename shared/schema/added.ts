import { z } from "zod";

const addedFields = z.registry();

/**
 * Marks a field that has a default, and that version 1 of its component, action or file did not have. While it is at
 * its default it is no part of a game's version, so a game whose files have not changed keeps its records.
 */
export function added<Field extends z.ZodType>(field: Field): Field {
  addedFields.add(field);
  return field;
}

export const isAdded = (field: z.core.$ZodType): boolean => addedFields.has(field);
