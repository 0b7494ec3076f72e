import { z } from "zod";
import { assetPath, color, ORIGIN, particlesName, seconds, soundName, speed, vector } from "../schema/fields.ts";

const pixels = z.number().positive();

const cropFields = {
  x: z.number().min(0).default(0).describe("Pixels from the image's left."),
  y: z.number().min(0).default(0).describe("Pixels from the image's top."),
  width: pixels.describe("In pixels."),
  height: pixels.describe("In pixels."),
};

const animation = z.strictObject({
  frames: z.array(z.int().min(0)).default([0]).describe("Frames of the sheet, counted from 0 along each row."),
  fps: z.number().positive().default(10).describe("Frames a second."),
  loop: z.boolean().default(true).describe("`false` holds the last frame."),
  sound: soundName.optional().describe("Played as the animation starts."),
  particles: particlesName.optional().describe("Emitted at the object's feet as the animation starts."),
});

/** A bare string is its `image`. */
export const sprite = z.strictObject({
  image: assetPath.optional().describe("A file in `assets/`. With none, the object is a box of `color`."),
  color: color.optional().describe("The box's colour, or a tint for the image."),
  playerTint: assetPath
    .optional()
    .describe("A second image with the same frames, drawn on top in the colour of the object's player or team."),
  crop: z.strictObject(cropFields).optional().describe("The part of the image to use. Default: all of it."),
  frameWidth: pixels.optional().describe("Cuts the image into frames this many pixels wide."),
  frameHeight: pixels.optional().describe("Cuts the image into frames this many pixels high."),
  width: pixels.optional().describe("Drawn width, centred on the box. Default: the box's."),
  height: pixels.optional().describe("Drawn height, standing on the box's bottom. Default: the box's."),
  offset: vector.default(ORIGIN).describe("Moves the picture, not the box."),
  repeat: z.boolean().default(false).describe("Fills the box with copies of the drawn size instead of one picture."),
  facing: z
    .enum(["right", "left", "none", "rotate"])
    .default("right")
    .describe(
      "The way the art looks; it is mirrored when the object faces the other way. `none` never mirrors, and " +
        "`rotate` turns art that looks right to where the object heads.",
    ),
  flipX: z.boolean().default(false).describe("Mirrors the picture left to right."),
  flipY: z.boolean().default(false).describe("Mirrors the picture top to bottom."),
  angle: z.number().default(0).describe("Degrees anticlockwise, about the picture's centre."),
  opacity: z.number().min(0).max(1).default(1).describe("From 0, unseen, to 1."),
  marker: color
    .optional()
    .describe("While a moving object is just off the screen, an arrow of this colour at the edge points to it."),
  joins: z
    .boolean()
    .default(false)
    .describe(
      "For tiles: picks one of 16 frames by which neighbours are the same preset, adding 1 for above, 2 for " +
        "right, 4 for below and 8 for left.",
    ),
  animations: z
    .record(z.string(), animation)
    .default({})
    .describe(
      "By state (`idle`, `run`, `jump`, `fall`, `climb`, `slide`, `dash`, `attack`, `hurt`, `die`), or by any " +
        "name that an `animate` action uses. A state with none falls back on a similar one, then on `idle`.",
    ),
});
export type Sprite = z.output<typeof sprite>;

const parallax = (share: number) =>
  z
    .strictObject({
      x: z.number().default(share).describe("Across."),
      y: z.number().default(share).describe("Up and down."),
    })
    .prefault({})
    .describe("How far it moves with the level: 0 stays on the screen, 1 stays in the level.");

/** A bare string is its `image`. */
export const backdrop = z.strictObject({
  image: assetPath.describe("A file in `assets/`."),
  width: pixels.optional().describe("Drawn width. Default: in proportion to the height."),
  height: pixels.optional().describe("Drawn height. Default: the view's."),
  offset: vector.default(ORIGIN).describe("Its bottom-left corner while the view's is at 0, 0."),
  parallax: parallax(0),
  repeat: z.enum(["x", "y", "both", "none"]).default("x").describe("The directions in which it is tiled."),
  drift: vector.default(ORIGIN).describe("Units a second that it slides by itself, as clouds do."),
  opacity: z.number().min(0).max(1).default(1).describe("From 0, unseen, to 1."),
  depth: z.number().default(-1000).describe("Draw order; objects are at 0 unless they say otherwise."),
});
export type Backdrop = z.output<typeof backdrop>;

/** Bits of a stamp's `flips`. The diagonal flip, which swaps the axes, comes first. */
export const Flip = { horizontal: 1, vertical: 2, diagonal: 4 } as const;

const picture = z.strictObject({
  image: assetPath.describe("The tileset."),
  ...cropFields,
  frames: z
    .array(
      z.strictObject({
        picture: z.int().min(0).describe("An index in `pictures`."),
        seconds: seconds.describe("How long it shows."),
      }),
    )
    .optional()
    .describe("A looping animation to show in its place."),
});

export const scenery = z.strictObject({
  pictures: z.array(picture).default([]).describe("The pieces that layers are made of, one unit to a pixel."),
  layers: z
    .array(
      z.strictObject({
        stamps: z
          .array(z.number())
          .describe("Four numbers a piece: its index in `pictures`, x, y and flips (1 across, 2 down, 4 diagonal)."),
        parallax: parallax(1),
        opacity: z.number().min(0).max(1).default(1).describe("From 0, unseen, to 1."),
        color: color.optional().describe("A tint."),
        depth: z.number().default(-1).describe("Draw order."),
      }),
    )
    .default([])
    .describe("Drawn in order."),
  transparentColors: z
    .array(
      z.strictObject({ image: assetPath.describe("An image."), color: color.describe("Its pixels to leave out.") }),
    )
    .optional()
    .describe("For images that have no transparency of their own, wherever this level shows them."),
});
export type Scenery = z.output<typeof scenery>;

/** A bare string is its `file`. */
export const sound = z.strictObject({
  file: assetPath.optional().describe("A file in `assets/`. With none, the sound is synthesized from the rest."),
  volume: z.number().min(0).max(1).default(0.5).describe("From 0 to 1."),
  wave: z.enum(["square", "sine", "triangle", "sawtooth", "noise"]).default("square").describe("The timbre."),
  notes: z.array(z.number().positive()).min(1).default([440]).describe("Pitches in hertz, played one after another."),
  slide: z.number().positive().default(1).describe("Each note glides to this multiple of its pitch."),
  seconds: seconds.max(10).default(0.15).describe("The length of the whole sound."),
  attack: seconds.default(0.005).describe("How long each note takes to reach full volume."),
});
export type Sound = z.output<typeof sound>;

export const particles = z.strictObject({
  image: assetPath.optional().describe("A file in `assets/`. Default: a dot."),
  colors: z.array(color).min(1).default(["#ffffff"]).describe("Each particle takes one."),
  count: z.int().min(1).max(500).default(10).describe("Particles in a burst."),
  size: pixels.default(3).describe("Width at birth; they shrink and fade."),
  speed: speed.default(60).describe("The fastest that one leaves."),
  direction: z.number().default(90).describe("Degrees anticlockwise from right."),
  spread: z.number().min(0).max(360).default(360).describe("The width of the burst, in degrees."),
  gravity: z.number().default(0).describe("Downward pull."),
  seconds: seconds.max(10).default(0.5).describe("How long they last."),
});
export type Particles = z.output<typeof particles>;
