import { printable } from "../../process/printable.ts";

export interface Diagnostic {
  /** An error keeps the game from loading. A warning is about what loads but is probably wrong. */
  severity: "error" | "warning";
  /** From the game's folder, with forward slashes. */
  file: string;
  /** Both are counted from 1. */
  line: number;
  column: number;
  /** Starts with the path to the value, where there is one. */
  message: string;
}

/** Such as `levels/one.json:14:17 objects[3].name: no preset "gound". Did you mean "ground"?` */
export function formatDiagnostic({ severity, file, line, column, message }: Diagnostic): string {
  return printable(`${file}:${line}:${column} ${severity === "warning" ? "warning: " : ""}${message}`);
}

export const isError = ({ severity }: Diagnostic): boolean => severity === "error";

/** A problem with a file as a whole. */
export const fileDiagnostic = (severity: Diagnostic["severity"], file: string, message: string): Diagnostic => ({
  severity,
  file,
  line: 1,
  column: 1,
  message,
});
