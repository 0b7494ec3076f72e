import type { Sprite } from "../../../shared/format/presentation.ts";
import type { Area } from "../../world/level-view.ts";
import type { Size } from "../camera/fit.ts";
import type { Box } from "../camera/transform.ts";

/** Where an object's picture goes, in the model. Mirrored art has its offset mirrored too. */
export function pictureBox(sprite: Sprite | undefined, body: Box, mirrored: boolean): Box {
  if (!sprite) return body;
  const { width = body.width, height = body.height, offset } = sprite;
  const x = body.x + (body.width - width) / 2 + (mirrored ? -offset.x : offset.x);
  return { x, y: body.y + offset.y, width, height };
}

/** The size of one copy of a sprite that repeats. With none given, copies keep their shape and span the short side. */
export function copySize(sprite: Sprite, body: Size, frame: Size): Size {
  if (sprite.width || sprite.height) return { width: sprite.width ?? body.width, height: sprite.height ?? body.height };
  const scale = Math.min(body.width / frame.width, body.height / frame.height);
  return { width: frame.width * scale, height: frame.height * scale };
}

/** The copies that fill a box from its top left and lie in `area`. The last of a row or column is cut short. */
export function* copiesIn(box: Box, copy: Size, area: Area): Generator<Box> {
  const top = box.y + box.height;
  const first = (distance: number, step: number): number => Math.max(0, Math.floor(distance / step));
  const last = (distance: number, step: number): number => Math.ceil(distance / step - 1e-6);
  const rows = last(top - Math.max(box.y, area.bottom), copy.height);
  const columns = last(Math.min(box.width, area.right - box.x), copy.width);
  for (let row = first(top - area.top, copy.height); row < rows; row++) {
    const height = Math.min(copy.height, box.height - row * copy.height);
    for (let column = first(area.left - box.x, copy.width); column < columns; column++) {
      const width = Math.min(copy.width, box.width - column * copy.width);
      yield { x: box.x + column * copy.width, y: top - row * copy.height - height, width, height };
    }
  }
}
