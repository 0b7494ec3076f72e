import { count, FLOOR, hero } from "./scene.ts";

const sprite = { image: "art.svg", animations: { hurt: { frames: [0] }, die: { frames: [0] } } };
const health = (health, more = {}) => ({ type: "HealthComponent", health, ...more });
const onTouch = (actions, more = {}) => ({ onCollide: { with: "hero", actions, ...more } });

const PRESETS = [
  {
    name: "beetle",
    width: 14,
    height: 10,
    sprite,
    components: [{ type: "PatrolComponent", speed: 28 }, health(1)],
    onDeath: { actions: { action: "spawn", name: "flat-beetle" } },
  },
  {
    name: "flat-beetle",
    width: 14,
    height: 10,
    collidable: false,
    components: { type: "LifetimeComponent", seconds: 1 },
  },
  { name: "shot", width: 4, height: 4, components: "ProjectileComponent" },
  { name: "pad" },
  { name: "door", solid: true },
];

const STOMP = [
  { action: "jump_self", height: 46 },
  { action: "change_health", amount: -1, target: "other" },
];
const BUMP = { action: "change_health", amount: -1, knockback: 130 };

/** A hero with the rules of Bramble Hop's. */
const fighter = (hearts, ...components) =>
  hero(
    {},
    {
      sprite,
      components: [health(hearts, { invulnerableFor: 1.4 }), ...components],
      onCollide: [
        { with: "beetle", sides: "bottom", actions: STOMP },
        { with: "beetle", sides: ["left", "right", "top"], when: "stay", actions: BUMP },
      ],
    },
  );

const at = (name, x, more = {}) => ({ name, x, y: 0, ...more });
const levelOf = (...objects) => ({
  config: { particles: { confetti: {} }, respawnDelay: 5 },
  files: { "assets/art.svg": "<svg/>" },
  presets: PRESETS,
  objects: [FLOOR, ...objects],
});

const isKnockedBack = ({ focus }, before) => focus?.x < before.focus?.x || focus?.vx < 0;

/**
 * In each scene the player holds `press`, from the first frame or the first for which `pressWhen` holds. `shows` says
 * whether a frame has the result, given the one before. Its cause is the object that the character `touches`, or else the key.
 */
export const FEEL_SCENES = {
  shoot: {
    title: "Shoots",
    level: levelOf(
      fighter(3, { type: "ShooterComponent", projectile: "shot", cooldown: 9 }),
      at("beetle", 190, { height: 16, components: health(3) }),
    ),
    press: "attack",
    shows: ({ find }) => find("shot"),
    measure({ frames, first, shownAt }) {
      const depthIn = ({ find }) => find("shot") && find("shot").x + find("shot").width - find("beetle").x;
      const hitAt = first((frame) => !frame.find("shot") || depthIn(frame) >= 0, shownAt);
      return {
        /** How far the shot is drawn past its victim's near edge. */
        overshoot: Math.max(0, ...frames.map((frame) => depthIn(frame) ?? 0)),
        /** From the hit to the victim's animation. Below 0 it comes too soon. */
        hurtFrames: first(({ effects }) => effects.includes("hurt")) - hitAt,
      };
    },
  },
  bump: {
    title: "Runs into a beetle",
    level: levelOf(fighter(3), at("beetle", 150)),
    press: "right",
    touches: "beetle",
    shows: isKnockedBack,
  },
  stomp: {
    title: "Stomps a beetle",
    level: levelOf(fighter(3), at("beetle", 70)),
    press: "jump",
    pressWhen: ({ find }) => find("beetle").x < 22,
    touches: "beetle",
    shows: ({ find }) => find("flat-beetle"),
    measure: ({ frames, causedAt, shownAt }) => ({
      /** Frames with the beetle in neither form. */
      missingFrames: frames.slice(0, shownAt).filter(({ find }) => !find("beetle")).length,
      /** From where it stood to where it lies. */
      drift: Math.abs(frames[shownAt]?.find("flat-beetle").x - frames[causedAt - 1]?.find("beetle")?.x),
    }),
  },
  kick: {
    title: "Kicks a body",
    level: levelOf(hero(), at("ball", 101, onTouch({ action: "launch", height: 60 }))),
    press: "right",
    touches: "ball",
    shows: ({ find }) => find("ball")?.y > 0.01,
  },
  die: {
    title: "Dies",
    level: levelOf(fighter(1), at("beetle", 150)),
    press: "right",
    touches: "beetle",
    shows: ({ effects }) => effects.includes("die"),
    measure: ({ frames, shownAt }) => ({
      /** Frames with neither the hero nor its animation. */
      missingFrames: frames.slice(0, shownAt).filter(({ find }) => !find("hero")).length,
    }),
  },
  goal: {
    title: "Follows a beetle into the goal",
    level: levelOf(
      fighter(3),
      at("beetle", 40, { components: { type: "PatrolComponent", direction: "right" } }),
      at("pad", 104, onTouch([{ action: "particles", name: "confetti" }, "win"])),
    ),
    press: "right",
    touches: "beetle",
    shows: isKnockedBack,
    measure: ({ frames }) => ({
      /** Victory effects shown before the server has ended the level. */
      earlyVictories: frames.filter((frame) => !frame.hasServerEnded && frame.effects.includes("confetti")).length,
    }),
  },
  teleport: {
    title: "Meets a teleport",
    level: levelOf(
      hero(),
      at("pad", 100, onTouch({ action: "teleport", to: { id: "exit" }, target: "other" })),
      at("door", 20, { id: "exit", y: 100, solid: false }),
    ),
    press: "right",
    touches: "pad",
    shows: ({ focus }) => focus?.y > 50,
  },
  powerUp: {
    title: "Meets a power-up",
    level: levelOf(
      hero(),
      at(
        "pad",
        100,
        onTouch([
          { action: "modify", component: "PlayerComponent", set: { walkSpeed: 200 }, target: "other" },
          "destroy",
        ]),
      ),
    ),
    press: "right",
    touches: "pad",
    shows: ({ focus }) => focus?.vx > 150,
  },
  switchMain: {
    title: "Presses `switch_main`",
    level: levelOf(hero(), hero({}, { x: 100 })),
    press: "switch_main",
    shows: ({ focus }, before) => focus && focus.entity !== before.focus?.entity,
  },
  condition: {
    title: "Meets a rule with an `if`",
    level: levelOf(
      hero(),
      at("pad", 50, onTouch([count("keys"), "destroy"])),
      at("door", 100, onTouch("destroy", { if: { measure: "counter", name: "keys", above: 0 } })),
    ),
    press: "right",
    touches: "door",
    shows: ({ find }) => !find("door"),
  },
};
