import { BOTTOM, LEFT, opposite, RIGHT, TOP } from "../ecs/box.ts";
import type { Resize } from "../ecs/list.ts";
import type { WorkMeter } from "../ecs/work-meter.ts";
import type { Vector } from "../schema/fields.ts";

/** Units of work to add a contact and look for its rules. It bounds the memory of a tick's contacts too. */
const CONTACT_WORK = 100;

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
  /** From `b` to `a`, where either is shaped; else 0. It is found anew in each tick, and so is no state. */
  normalX = 0;
  normalY = 0;
  nextOfA: Contact | undefined = undefined;
  nextOfB: Contact | undefined = undefined;

  otherThan(entity: number): number {
    return entity === this.a ? this.b : this.a;
  }

  sidesOf(entity: number): number {
    return entity === this.a ? this.sides : opposite(this.sides);
  }

  /** The direction, of length 1, in which the other's surface faces an entity. */
  normalOf(entity: number): Vector {
    const { sides, normalX, normalY } = this;
    const sign = entity === this.a ? 1 : -1;
    if (normalX !== 0 || normalY !== 0) return { x: sign * normalX + 0, y: sign * normalY + 0 };
    if (sides & (BOTTOM | TOP)) return { x: 0, y: sides & BOTTOM ? sign : -sign };
    return { x: sides & LEFT ? sign : sides & RIGHT ? -sign : 0, y: 0 };
  }

  setNormal(entity: number, x: number, y: number): void {
    this.normalX = entity === this.a ? x : -x;
    this.normalY = entity === this.a ? y : -y;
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

  constructor(private readonly work: WorkMeter) {}

  resize(resize: Resize): void {
    this.latest = resize(this.latest);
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
    // Both chains at once, so that the shorter one decides: a floor has many contacts where a body has few.
    let ofA = this.firstOf(a);
    let ofB = this.firstOf(b);
    for (; ofA && ofB; ofA = ofA.nextOf(a), ofB = ofB.nextOf(b)) {
      if (ofA.otherThan(a) === b) return ofA;
      if (ofB.otherThan(b) === a) return ofB;
      this.work.spendPairs(2, 3);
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
    this.work.spend(CONTACT_WORK);
    if (this.length === this.pool.length) this.pool.push(new Contact());
    const contact = this.pool[this.length];
    contact.a = a;
    contact.b = b;
    contact.sides = sides;
    contact.pressing = pressing;
    contact.time = contact.normalX = contact.normalY = 0;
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
      this.work.spendPairs(i - at, i - at);
    }
  }
}
