import type { Role } from "../../schema/fields.ts";
import { LIMITS } from "../limits.ts";
import type { Registry } from "../registry.ts";
import { at, type Fields, formatPath, type SourcePath } from "./source-path.ts";

export interface SourceDiagnostic {
  severity: "error" | "warning";
  place: SourcePath;
  message: string;
  /** It is about the key at that place, not the value. */
  aboutKey?: boolean;
}

/** Where an object and each of its fields were typed. After a merge they may be in different files. */
export interface Origin {
  place: SourcePath;
  fields: Map<string, SourcePath>;
  /** A field of it was refused, so an error about the whole would only repeat that. */
  faulty?: boolean;
}

/** What is collected while one game is read. */
export class Reader {
  readonly diagnostics: SourceDiagnostic[] = [];
  /** Names to check once all that they could refer to is known. */
  readonly references: { role: Role; name: string; place: SourcePath }[] = [];
  readonly origins = new Map<unknown, Origin>();
  /** The first spelling of each input action, which the others take. */
  readonly inputs = new Map<string, string>();
  /** Within an action, where any number may be an expression. */
  takesExpressions = false;
  /** The files hold only some of the game's levels, as a replay's do, so what the others may define is not checked. */
  isExcerpt = false;
  /** Counts every error, also one that is not listed again. */
  errors = 0;
  private readonly said = new Set<string>();

  constructor(
    readonly registry: Registry,
    /** Turns a path as typed into one from the game's folder, and reports what is wrong with it. */
    readonly findAsset: (path: string, place: SourcePath, reader: Reader) => string = (path) => path,
  ) {}

  /** A value has one error at most, however many presets inherit it. */
  error(place: SourcePath, message: string, aboutKey = false): undefined {
    this.errors++;
    this.add({ severity: "error", place, message, aboutKey }, "");
  }

  warn(place: SourcePath, message: string, aboutKey = false): undefined {
    this.add({ severity: "warning", place, message, aboutKey }, message);
  }

  /** Whether no more warnings will be listed. */
  get full(): boolean {
    return this.diagnostics.length > LIMITS.problems;
  }

  /** Whether so much is wrong that there is no point in looking further. */
  get hasTooManyErrors(): boolean {
    return this.errors > LIMITS.problems;
  }

  /** Where an object, or one of its fields, was typed. */
  placeOf(object: unknown, field?: string): SourcePath {
    const origin = this.origins.get(object);
    if (!origin) throw new Error("Only a value that was read from a file has a place.");
    return field === undefined ? origin.place : (origin.fields.get(field) ?? at(origin.place, field));
  }

  /** Completing a value copies it. This gives each part of the copy the place of the part that it was made from. */
  copyOrigins(from: unknown, to: unknown): void {
    if (from === to || typeof from !== "object" || typeof to !== "object" || from === null || to === null) return;
    const origin = this.origins.get(from);
    if (origin) this.origins.set(to, origin);
    for (const key in from) this.copyOrigins((from as Fields)[key], (to as Fields)[key]);
  }

  private add(diagnostic: SourceDiagnostic, detail: string): void {
    if (this.full && (diagnostic.severity === "warning" || this.hasTooManyErrors)) return;
    const identity = `${diagnostic.place.file}\n${formatPath(diagnostic.place)}\n${detail}`;
    if (!this.said.has(identity)) this.diagnostics.push(diagnostic);
    this.said.add(identity);
  }
}
