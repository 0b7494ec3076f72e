import type { WorkMeter } from "../../ecs/work-meter.ts";
import { FlowField } from "./flow-field.ts";
import type { NavigationGrid } from "./navigation-grid.ts";

/** On the largest grid, each takes 250 kB. */
const MAX_KEPT = 128;
/** So many are kept though no one has lately asked for them, since a target often comes back to a cell. */
const MIN_KEPT = 16;
/** Units of work to start a search, and to go on from one node. */
const SEARCH_WORK = 200;
const NODE_WORK = 3;

export interface Search {
  readonly field: FlowField;
  /** Its grid's searches, by goal. */
  home: Map<number, Search> | undefined;
  goal: number;
  usedIn: number;
  /** The nodes that have been paid for in that round. */
  paidNodes: number;
}

/**
 * The flow fields of a pathfinder, kept from round to round. The first goals of each round have one each, and any
 * more take turns with a spare. So what a round must search at worst, and pays for, follows from that round alone.
 */
export class Searches {
  private readonly kept: Search[] = [];
  private readonly spare = newSearch();
  private round = 0;
  private usedCount = 0;

  constructor(private readonly work: WorkMeter) {}

  nextRound(): void {
    this.round++;
    this.usedCount = 0;
  }

  /** Whether it stays as it is until the round ends. */
  isKept(search: Search): boolean {
    return search !== this.spare;
  }

  /** `home` holds the searches of a grid by their goals, and is emptied when its walls change. */
  to({ nodes, layout }: NavigationGrid, home: Map<number, Search>, goal: number): Search {
    let search = home.get(goal) ?? (this.spare.home === home && this.spare.goal === goal ? this.spare : undefined);
    if (search?.usedIn === this.round) return search;
    this.work.spend(SEARCH_WORK);
    if (!search || search === this.spare) {
      search = this.usedCount < MAX_KEPT ? this.leastNeeded() : this.spare;
      if (search.home?.get(search.goal) === search) search.home.delete(search.goal);
      if (search !== this.spare) home.set(goal, search);
      search.home = home;
      search.goal = goal;
      search.field.start(nodes, layout.columns, goal);
    }
    this.usedCount++;
    search.usedIn = this.round;
    search.paidNodes = 0;
    return search;
  }

  /** Returns the steps from a node to the goal. */
  reach(search: Search, node: number): number {
    const nodes = search.field.reach(node);
    if (nodes > search.paidNodes) {
      this.work.spend(NODE_WORK * (nodes - search.paidNodes));
      search.paidNodes = nodes;
    }
    return search.field.steps[node];
  }

  /** A field that the last round used will probably be asked for in this one too, so it goes only if it must. */
  private leastNeeded(): Search {
    const { kept } = this;
    let oldest = kept[0];
    for (let i = 1; i < kept.length; i++) if (kept[i].usedIn <= oldest.usedIn) oldest = kept[i];
    const isStale = kept.length >= MIN_KEPT && oldest.usedIn < this.round - 1;
    if (isStale || kept.length === MAX_KEPT) return oldest;
    kept.push(newSearch());
    return kept[kept.length - 1];
  }
}

const newSearch = (): Search => ({ field: new FlowField(), home: undefined, goal: 0, usedIn: -1, paidNodes: 0 });
