// Frozen: the built-in names of version 1. A plugin may have taken any other before Romp did, and keeps it.

export const RESERVED_COMPONENTS: readonly string[] = [
  ...["Player", "Body", "Patrol", "Chase", "Path", "Ladder", "Conveyor", "Health", "Lifetime", "Melee", "Shooter"],
  ...["Projectile", "Proximity", "Team", "Timer", "Sequence", "Spawner", "SpawnPoint", "Sign"],
].map((name) => `${name}Component`);

export const RESERVED_ACTIONS: readonly string[] = [
  ...["jump_self", "launch", "set_velocity", "turn", "teleport", "change_health", "destroy", "spawn", "replace"],
  ...["modify", "attack", "change_score", "change_lives", "checkpoint", "win", "lose", "change_counter", "set_counter"],
  ...["signal", "branch", "choose", "sound", "particles", "shake", "animate", "say"],
];
