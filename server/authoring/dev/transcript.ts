import type { ScriptEntry } from "../../../shared/format/playtest.ts";
import { AIM_BITS, decodeAim } from "../../../shared/input/aim.ts";
import type { RoundObserver } from "../../../shared/room/recording/round-observer.ts";
import type { World } from "../../../shared/simulation/world/world.ts";

/** Records what the players of one round press, as a playtest's script. */
export class Transcript implements RoundObserver {
  readonly inputs: ScriptEntry[] = [];
  /** A script numbers its players from 0 with no gaps: a player's number is their seat's place in this list. */
  seats: number[] = [];
  /** The first event that a script cannot express. */
  obstacle: string | undefined;
  private readonly held = new Map<number, number>();
  private hasBegun = false;

  joining(): void {
    if (this.hasBegun) this.obstacle ??= "a player joined after it had started";
  }

  leaving(): void {
    if (this.hasBegun) this.obstacle ??= "a player left before it ended";
  }

  ticking({ tick, players, actions, pointerInputs }: World): void {
    if (this.obstacle) return;
    const humans = players.filter(({ computer }) => !computer);
    if (!this.hasBegun) this.seats = humans.map(({ seat }) => seat);
    this.hasBegun = true;

    const named = (mask: number): string[] => actions.filter((_, bit) => mask & (1 << bit));
    humans.forEach(({ inputs: [input] }, player) => {
      const before = this.held.get(player) ?? 0;
      const [press, release] = [named(input & ~before), named(before & ~input)];
      this.held.set(player, input);
      const aim = pointerInputs && (input ^ before) & AIM_BITS ? decodeAim(input) : undefined;
      if (aim !== undefined) this.inputs.push({ tick, player, press, release, aim });
      else if (press.length + release.length > 0) this.inputs.push({ tick, player, press, release });
    });
  }
}
