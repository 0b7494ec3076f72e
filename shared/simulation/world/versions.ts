/** Replays name the version that made them. It rises with the first correction after a release. */
export const SIMULATION_VERSION = 3;

/**
 * Every change that gives the same game, seed and inputs another hash, with the version that made it. A world of an
 * earlier version runs without the change, so that its replay stays confirmed.
 */
const CORRECTIONS = {
  /** The hash covers all state. Before, it left out stun, size, ground, checkpoints, deaths and more. */
  fullHash: 2,
  /** Lag compensation covers just what a client interpolates. Before, it covered chasers and loose bodies too. */
  rewindsRemoteOnly: 2,
  /** A tick that has too much to do ends its room. Before, it took as long as it took. */
  boundsWork: 2,
  /** `extraJumps` gained in the air work at once. Before, they waited for a landing. */
  grantsJumpsInAir: 2,
  /** A player gets no character of another of the game's teams. Before, they got the first. */
  matchesCharactersToTeams: 2,
  /** People take the places of rivals from the first team on. Before, they began with the last rival's team. */
  dealsPeopleInOrder: 2,
  /** No one appears on another player while a spawn point is free. Before, chance could have it so. */
  prefersFreeSpawnPoints: 2,
  /** A one-way floor at a ladder's foot stops a climber. Before, they passed through it. */
  stopsAtLadderFoot: 2,
  /** A character that a moving solid pushes against a corner is nudged past it. Before, it was crushed. */
  nudgesBeforeCrushing: 2,
  /** `turn` reverses the speed that a wall has just taken from a loose body. Before, the body stayed at the wall. */
  turnsAtWalls: 2,
  /** A wall between a shooter and its muzzle stops the shot. Before, the shot began beyond it. */
  wallsBlockMuzzles: 2,
  /** A shot hits a target that crosses it at any speed. Before, only one slower than about 1,000 units a second. */
  hitsFastTargets: 2,

  // Version 3: state and the hash.
  /** The hash takes what can be observed, by place. Before, scores of 3–0 and 0–3 hashed alike, and free lists counted. */
  hashesByPlace: 3,
  /** A zone whose solidity changes counts as one obstacle throughout. Before, bodies elsewhere could fall through lifts. */
  countsSolidZones: 3,
  /** What is attached keeps its own offset. Before, an expression's next result moved all that it had attached. */
  keepsOwnOffset: 3,
  /** Steering sees the obstacles as they are when the tick begins. Before, it missed some that had just changed. */
  steersByCurrentObstacles: 3,
  /** A new object has nothing of the last one with its entity. Before, it got its floor, and counters set after its death. */
  spawnsAfresh: 3,

  // Version 3: movement.
  /** A push never comes back to a body that is passing it on, and reaches 256 bodies. Before, it could go on for ever. */
  boundsPushChains: 3,
  /** A body that walks up a slope into a wall stands there. Before, it hopped for ever. */
  standsAtWallOnSlope: 3,
  /** A body that a slope lifts faster than it jumps is on the ground. Before, it slid along as if in the air. */
  landsOnRisingSlopes: 3,
  /** A body falls through one-way slope tiles as through one long slope. Before, it caught on a seam. */
  joinsOneWaySlopes: 3,
  /** A ball between a paddle and a near wall does not gain speed with each hit. Before, it gained without limit. */
  limitsSqueezedBalls: 3,
  /** A zone's `maxFallSpeed` holds whatever its `gravityScale`. Before, it was ignored at 0 or less. */
  limitsFallInBuoyantZones: 3,
  /** A body that is put down stays on its carrier's side of a wall. Before, it could come out beyond it. */
  wallsBlockDrops: 3,
  /** With no gravity, a teleport to a solid ends at the nearest free place. Before, it ended north of it. */
  teleportsBesideSolids: 3,
  /** A vehicle returns to a checkpoint heading as it passed it. Before, it headed right. */
  keepsCheckpointHeading: 3,
  /** `.speed` counts a zone's `speedScale`. Before, it read the same in mud as on a road. */
  readsSpeedInZones: 3,
  /** A loose body comes to rest at the top of a zone that lifts it and has a `maxFallSpeed`. Before, it bobbed for ever. */
  floatsComeToRest: 3,

  // Version 3: rules and players.
  /** Timers, spawners and sequences keep their rate. Before, each interval was rounded to whole ticks. */
  keepsIntervals: 3,
  /** Ten steps of 0.1 make 1, in counters, scores and health. Before, they fell just short. */
  addsDecimalsExactly: 3,
  /** In `versus`, all who win in one tick share first place. Before, the first won and the others lost. */
  sharesWins: 3,
  /** A shot at the nearest foe is aimed from the muzzle. Before, it was aimed from the shooter's centre. */
  aimsFromMuzzle: 3,
  /** What a body carries stays with it out of bounds, and dies if it falls out. Before, it vanished with no death. */
  carriesOutOfBounds: 3,
  /** Only objects that breed count as a runaway. Before, so did whatever a spawned object dropped or fired. */
  limitsBreedersOnly: 3,
  /** `switch_main` is valid only if a player can have a second character. Before, other teams' characters counted. */
  switchesWithinTeam: 3,
  /** With no spawn point free, a player takes the least crowded. Before, chance chose. */
  spreadsOverSpawnPoints: 3,

  // Version 3: pathfinding and the limits on work.
  /**
   * All of a tick's work counts towards its limit, by what it costs, and grids are sized by what they hold now. Before,
   * only pairs of objects counted, and a grid stayed as large as it had ever been. Pathfinding stops at its share.
   */
  metersAllWork: 3,
  /** Where the tiles' grid has no way, finer grids are tried. Before, a doorway that lay off the grid was missed. */
  findsWaysOffGrid: 3,

  // Version 3: faults where features meet.
  /** A `bounce` above 1 speeds a body up to a limit. Before, it went on until the body left the level or hung the room. */
  limitsBounceSpeed: 3,
  /** A character that was replaced by something with no body dies when it leaves the level. Before, it never returned. */
  killsBodilessCharacters: 3,
  /** A solid body that is put out of a new solid displaces the bodies where it lands. Before, they were left inside it. */
  displacesInTurn: 3,
  /** A one-way solid that is made fully solid displaces the bodies in it. Before, they stayed inside. */
  settlesHardenedSolids: 3,
  /** `modify` grows an object to a limit. Before, a body could grow too large to meet any solid. */
  limitsModifiedSize: 3,
  /** A one-way body that pushes a stuck crate stops at it. Before, it walked into the crate. */
  stopsOneWayPushers: 3,
  /** A body that pushes two round ones stops at the nearer that is stuck. Before, it could go on to the farther. */
  stopsAtNearestStuck: 3,
  /** A round or sloped body that shrinks into a solid is put out of it. Before, it could fall through the floor. */
  settlesShrunkShapes: 3,
};

export type Corrections = Readonly<Record<keyof typeof CORRECTIONS, boolean>>;

export const correctionsIn = (version: number): Corrections =>
  Object.fromEntries(Object.entries(CORRECTIONS).map(([name, since]) => [name, version >= since])) as Corrections;
