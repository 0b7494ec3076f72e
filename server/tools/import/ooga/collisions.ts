import { z } from "zod";
import { side } from "../../../../shared/format/rules.ts";
import type { Action } from "../../../../shared/schema/fields.ts";
import { concerns, isBody, isCharacter, noteSpawn, type OogaConversion, playerMeant } from "./conversion.ts";
import { type Collision, expect, number, type OogaAction, type OogaObject, text } from "./source.ts";

const payloads = z.object({
  amount: number(0),
  whose: text,
  which: text,
  offsetX: number(0),
  offsetY: number(0),
  velocityX: number(0),
  velocityY: number(0),
});

function actionOf(
  conversion: OogaConversion,
  owner: OogaObject,
  collision: Collision,
  { action, payload }: OogaAction,
): Action[] {
  if (/^blocked_(left|right|top|bottom)$/.test(action)) return [];
  const read = () => expect(payloads, payload ?? {}, `the payload of "${action}" in "${owner.name}"`);
  const meant = playerMeant(conversion, owner, collision);
  const target = meant === "self" ? undefined : meant;
  switch (action) {
    case "destroy_object":
      return [{ action: "destroy" }];
    case "win_game":
    case "lose_game":
      return [{ action: action.replace("_game", ""), target }];
    case "change_health":
      return [{ action, amount: read().amount }];
    case "change_score": {
      const { amount, whose } = read();
      if (!whose || conversion.objects.some((it) => it.name === whose && isCharacter(it)))
        return [{ action, amount, target }];
      conversion.warnings.push(`only players have scores, so "${owner.name}" gives none to "${whose}"`);
      return [];
    }
    case "spawn_object": {
      const { which: name, offsetX, offsetY, velocityX: x, velocityY: y } = read();
      if (!name) throw new Error(`"spawn_object" in "${owner.name}" does not say "which" preset`);
      noteSpawn(conversion, owner, name);
      if (x || y) conversion.flying.add(name);
      return [{ action: "spawn", name, offset: { x: offsetX, y: offsetY }, velocity: x || y ? { x, y } : undefined }];
    }
    default:
      conversion.warnings.push(`"${owner.name}" has the unknown collision action "${action}", which is left out`);
      return [];
  }
}

export function rulesOf(conversion: OogaConversion, owner: OogaObject): object[] {
  return owner.onCollide.flatMap((collision) => {
    const listed = collision.positions.map((position) => position.toLowerCase());
    const sides = expect(z.array(side), listed, `the positions of "${owner.name}"`);
    // The other actions need their owner, so it is destroyed last.
    const actions = collision.actions
      .flatMap((action) => actionOf(conversion, owner, collision, action))
      .sort((a, b) => Number(a.action === "destroy") - Number(b.action === "destroy"));
    if (actions.length === 0) return [];
    return {
      with: collision.with.length > 0 ? collision.with : undefined,
      sides: sides.length > 0 ? sides : undefined,
      actions,
    };
  });
}

const vanishesOnTouch = (owner: OogaObject, other: OogaObject): boolean =>
  owner.onCollide.some(
    (collision) =>
      concerns(collision, other) &&
      collision.positions.length === 0 &&
      collision.actions.some(({ action }) => action === "destroy_object"),
  );

/**
 * ooga separates a pair when either has a rule for the other, so an object is solid for the bodies that it pairs with.
 */
export function solidityOf(conversion: OogaConversion, object: OogaObject): { solid?: true; solidFor?: string[] } {
  // A solid in flight would carry and crush what it meets, which nothing in ooga does.
  if (!object.collidable || (!isBody(object) && conversion.flying.has(object.name))) return {};
  const bodies = conversion.objects.filter(isBody);
  const stopped = bodies.filter((body) => {
    const arePaired =
      body.onCollide.some((it) => concerns(it, object)) || object.onCollide.some((it) => concerns(it, body));
    return arePaired && !(isCharacter(body) && isCharacter(object)) && !vanishesOnTouch(object, body);
  });
  if (stopped.length === 0) return {};
  return { solid: true, solidFor: stopped.length < bodies.length ? stopped.map(({ name }) => name) : undefined };
}
