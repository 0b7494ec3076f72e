import { load } from "./engines/romp.js";
import { bytesPerStep, race, short } from "./measure.js";

const OBJECTS = 1000;

/** Objects that ask a condition, or run an action, every tick. */
const asking = (condition) => crowd({ components: "HealthComponent", onCondition: { if: condition, actions: "win" } });
const adding = (amount) =>
  crowd({ components: { type: "TimerComponent", seconds: 0.01, actions: { action: "change_score", amount } } });

function crowd(fields) {
  const objects = Array.from({ length: OBJECTS }, (_, i) => ({ name: "asker", x: 40.5 * i, y: 0.25 }));
  const preset = { name: "asker", ...fields };
  return load({
    "config.json": JSON.stringify({ counters: { gold: { start: 0.5 }, heat: { per: "object", start: 1.5 } } }),
    "objects/all.json": JSON.stringify(preset),
    "levels/bench.json": JSON.stringify({ objects }),
  });
}

/** Between them they use every kind of term, on fractions. None holds. */
const EXPRESSIONS = [
  "time < 0",
  "sqrt(self.x * 1.5) / 7 + clamp(self.y - time, 0.1, 2.5) % 0.3 + self.health + self.speed < 0",
  "gold * self.heat + random() + count('asker') + (self.team == 'red' ? score : distance(self, self)) < 0",
  "touching(self, 'asker') or not is(self, 'asker')",
];

export async function* expressions() {
  const contestants = [{ measure: "time", below: 0 }, ...EXPRESSIONS].map(asking);
  const [object, same] = race(contestants);
  yield ["A condition as an expression, against the same as an object", `${short(same / object)} × the time`];
  const bytes = contestants.slice(1).map(({ step }) => bytesPerStep(step, 20) / OBJECTS);
  const worst = Math.max(...bytes);
  yield ["Bytes allocated by an expression", bytes.map((each) => each.toFixed(1)).join(", "), "0", worst < 0.5];
  const actions = [1, "floor(self.x)", "self.x / 7"].map(adding);
  race(actions);
  const [plain, whole, fraction] = actions.map(({ step }) => bytesPerStep(step, 20) / OBJECTS);
  yield [
    "Bytes more for an action that is given a whole number, and a fraction",
    `${Math.round(whole - plain)}, ${Math.round(fraction - plain)}`,
  ];
}
