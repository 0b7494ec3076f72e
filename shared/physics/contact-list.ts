import { opposite } from "../ecs/box.ts";
import { resized } from "../ecs/list.ts";

/** Two objects that overlap, or of which one presses on the other. */
export class Contact {
  a = 0;
  b = 0;
  /** The sides of `a` that touch. */
  sides = 0;
  /** Whether it is a body against a solid, rather than an overlap. */
  pressing = false;
  /** When in the tick a fast pair met, from 0 to 1. Slow pairs count as 0. */
  time = Number.NaN;
  /** Whether its rules have run. */
  handled = false;
  nextOfA: Contact | undefined = undefined;
  nextOfB: Contact | undefined = undefined;

  otherThan(entity: number): number {
    return entity === this.a ? this.b : this.a;
  }

  sidesOf(entity: number): number {
    return entity === this.a ? this.sides : opposite(this.sides);
  }

  nextOf(entity: number): Contact | undefined {
    return entity === this.a ? this.nextOfA : this.nextOfB;
  }
}

/** One tick's contacts, chained by entity. They are pooled, so a steady tick makes none. */
export class ContactList {
  /** The first `length`, in the order in which their rules run. */
  readonly items: Contact[] = [];
  length = 0;
  private readonly pool: Contact[] = [];
  /** For each entity, one more than the pool index of its latest contact. */
  private latest = new Int32Array(0);

  reserve(entities: number): void {
    this.latest = resized(this.latest, entities);
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.latest[this.pool[i].a] = this.latest[this.pool[i].b] = 0;
    this.length = 0;
  }

  firstOf(entity: number): Contact | undefined {
    const latest = this.latest[entity];
    return latest === 0 ? undefined : this.pool[latest - 1];
  }

  inOrderAdded(): Contact[] {
    return this.pool.slice(0, this.length);
  }

  between(a: number, b: number): Contact | undefined {
    // Walk the shorter chain: static entities have the low numbers, and a floor has more contacts than a body.
    const higher = Math.max(a, b);
    for (let contact = this.firstOf(higher); contact; contact = contact.nextOf(higher)) {
      if (contact.otherThan(higher) === Math.min(a, b)) return contact;
    }
    return undefined;
  }

  /** `sides` are those of `a`. They add to any that already touch. */
  add(a: number, b: number, sides: number, pressing: boolean): Contact {
    const known = this.between(a, b);
    if (known) {
      known.sides |= known.a === a ? sides : opposite(sides);
      return known;
    }
    if (this.length === this.pool.length) this.pool.push(new Contact());
    const contact = this.pool[this.length];
    contact.a = a;
    contact.b = b;
    contact.sides = sides;
    contact.pressing = pressing;
    contact.time = 0;
    contact.handled = false;
    contact.nextOfA = this.firstOf(a);
    contact.nextOfB = this.firstOf(b);
    this.items[this.length++] = contact;
    this.latest[a] = this.latest[b] = this.length;
    return contact;
  }

  /** So that a fast bullet hits the wall before what stands behind it. Nearly all times are 0, so this is linear. */
  sortByTime(): void {
    const { items } = this;
    for (let i = 1; i < this.length; i++) {
      const contact = items[i];
      let at = i;
      for (; at > 0 && items[at - 1].time > contact.time; at--) items[at] = items[at - 1];
      items[at] = contact;
    }
  }
}
