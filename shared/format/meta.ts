import { z } from "zod";
import { assetPath } from "../schema/fields.ts";

/** Any other key is the author's own, and is shown too. */
export const meta = z.looseObject({
  title: z.string().min(1).optional().describe("Default: the folder's name."),
  description: z.string().optional().describe("A few sentences for the library."),
  author: z.string().optional().describe("Who made it."),
  dateCreated: z.string().optional().describe("A date, best as `2020-03-05`."),
  levels: z.array(z.string()).default([]).describe("Ids or names of levels, in the order of play."),
  tags: z.array(z.string()).default([]).describe("Words to find the game by."),
  thumbnail: assetPath.optional().describe("An image in `assets/`, best at 16:9."),
});
export type Meta = z.output<typeof meta> & { title: string };
