import type { Vector } from "../schema/fields.ts";
import type { Archetype } from "./archetype.ts";
import type { Box } from "./box.ts";
import type { ReadonlyColumn } from "./list.ts";

/** All that it takes to put an object in the world. */
export interface SpawnDef {
  readonly archetype: Archetype;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly velocity: Readonly<Vector>;
  /** Its index in the level's `objects`, or -1. */
  readonly origin: number;
  readonly isTile: boolean;
}

/** The table once it is filled. */
export interface ReadonlyStaticTable extends Readonly<Pick<StaticTable, "length" | "templateOf" | "boxOf" | "where">> {
  readonly x: ReadonlyColumn;
  readonly y: ReadonlyColumn;
  readonly templates: readonly SpawnDef[];
  readonly counts: readonly number[];
}

/** What never moves by itself, in 20 bytes a tile. An index here is that object's entity in every world. */
export class StaticTable {
  length = 0;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each is shared by the tiles that differ only in their place. */
  readonly templates: SpawnDef[] = [];
  /** How many entities each template has. */
  readonly counts: number[] = [];
  private readonly templateIndexes: Int32Array;

  constructor(capacity: number) {
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
    this.templateIndexes = new Int32Array(capacity);
  }

  /** Returns its index. */
  addTemplate(template: SpawnDef): number {
    this.counts.push(0);
    return this.templates.push(template) - 1;
  }

  add(templateIndex: number, x: number, y: number): void {
    this.x[this.length] = x;
    this.y[this.length] = y;
    this.templateIndexes[this.length] = templateIndex;
    this.counts[templateIndex]++;
    this.length++;
  }

  templateOf(entity: number): Omit<SpawnDef, "x" | "y"> {
    return this.templates[this.templateIndexes[entity]];
  }

  boxOf(entity: number, box: Box): Box {
    const { width, height } = this.templateOf(entity);
    box.left = this.x[entity];
    box.bottom = this.y[entity];
    box.right = box.left + width;
    box.top = box.bottom + height;
    return box;
  }

  /** The entities whose template passes a test, in order. */
  where(test: (template: Omit<SpawnDef, "x" | "y">) => unknown): Int32Array {
    const passes = this.templates.map((template) => Boolean(test(template)));
    const found = new Int32Array(this.counts.reduce((sum, count, i) => sum + (passes[i] ? count : 0), 0));
    for (let entity = 0, count = 0; count < found.length; entity++) {
      if (passes[this.templateIndexes[entity]]) found[count++] = entity;
    }
    return found;
  }
}
