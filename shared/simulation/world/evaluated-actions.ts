const originals = new WeakMap<object, object>();

export const noteEvaluated = (parameters: object, action: object): void => void originals.set(parameters, action);

/** A handler gets a reused copy of an action that has expressions. This is the action as the game has it. */
export const originalOf = <Action extends object>(parameters: Action): Action =>
  (originals.get(parameters) as Action | undefined) ?? parameters;
