import { FLOOR, hero } from "../../../support/scene.ts";

/** A hero on a floor who runs some actions on `attack`, and dies on `dash`. */
export const onAttack = (actions, { objects = [], fields = {}, ...level } = {}) => ({
  ...level,
  objects: [
    FLOOR,
    hero(
      {},
      {
        ...fields,
        onInput: [
          { input: "attack", actions },
          { input: "dash", actions: "destroy" },
        ],
      },
    ),
    ...objects,
  ],
});
