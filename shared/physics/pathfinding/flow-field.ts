/** Bits of a node. */
export const CLOSED = 1;
export const WALL_TO_RIGHT = 2;
export const WALL_ABOVE = 4;

/** Steps from a node that the search has not come to. */
export const UNREACHED = 0xffff;

/**
 * The steps from a grid's nodes to one goal. It is a breadth-first search outwards from the goal, which goes only as
 * far as it has been asked to, and can go on later.
 */
export class FlowField {
  /** By node. */
  steps = new Uint16Array(0);
  /** The nodes that it has come to, nearest first. Those from `head` on are still to be searched from. */
  private queue = new Uint16Array(0);
  private head = 0;
  private end = 0;
  private nodes: Uint8Array = new Uint8Array(0);
  private columns = 0;

  start(nodes: Uint8Array, columns: number, goal: number): void {
    if (nodes.length > this.steps.length) {
      this.steps = new Uint16Array(nodes.length);
      this.queue = new Uint16Array(nodes.length);
      this.end = nodes.length;
    }
    const { steps, queue, end } = this;
    if (end > steps.length >> 4) steps.fill(UNREACHED);
    else for (let at = 0; at < end; at++) steps[queue[at]] = UNREACHED;
    this.nodes = nodes;
    this.columns = columns;
    steps[goal] = this.head = 0;
    queue[0] = goal;
    this.end = 1;
  }

  /**
   * Searches until it has come to a node and all that are as near, or has nowhere left to go. Returns how many nodes
   * that is, counted from the goal, however far it had got before.
   */
  reach(wanted: number): number {
    const { nodes, columns, steps, queue } = this;
    let { head, end } = this;
    for (; head < end && steps[queue[head]] < steps[wanted]; head++) {
      const node = queue[head];
      const further = steps[node] + 1;
      const right = node + 1;
      const left = node - 1;
      const above = node + columns;
      const below = node - columns;
      if (steps[right] === UNREACHED && !((nodes[right] & CLOSED) | (nodes[node] & WALL_TO_RIGHT))) {
        steps[right] = further;
        queue[end++] = right;
      }
      if (steps[left] === UNREACHED && !(nodes[left] & (CLOSED | WALL_TO_RIGHT))) {
        steps[left] = further;
        queue[end++] = left;
      }
      if (steps[above] === UNREACHED && !((nodes[above] & CLOSED) | (nodes[node] & WALL_ABOVE))) {
        steps[above] = further;
        queue[end++] = above;
      }
      if (steps[below] === UNREACHED && !(nodes[below] & (CLOSED | WALL_ABOVE))) {
        steps[below] = further;
        queue[end++] = below;
      }
    }
    this.head = head;
    this.end = end;
    return this.countWithin(steps[wanted]);
  }

  /** The neighbour to go to, diagonally where both ways round are open. The node must be reached and not the goal. */
  nextNode(node: number): number {
    const { columns } = this;
    const across = this.leadsOn(node, 1) ? 1 : this.leadsOn(node, -1) ? -1 : 0;
    const upward = this.leadsOn(node, columns) ? columns : this.leadsOn(node, -columns) ? -columns : 0;
    if (across === 0 || upward === 0) return node + across + upward;
    const isOpen = this.leadsOn(node + across, upward) && this.leadsOn(node + upward, across);
    return node + across + (isOpen ? upward : 0);
  }

  private leadsOn(node: number, step: number): boolean {
    const wall = step === 1 || step === -1 ? WALL_TO_RIGHT : WALL_ABOVE;
    return this.steps[node + step] < this.steps[node] && !(this.nodes[Math.min(node, node + step)] & wall);
  }

  private countWithin(most: number): number {
    const { steps, queue } = this;
    let low = 0;
    for (let high = this.end; low < high; ) {
      const middle = (low + high) >> 1;
      if (steps[queue[middle]] <= most) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
