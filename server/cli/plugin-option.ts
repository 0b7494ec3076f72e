import { delimiter } from "node:path";
import { Option } from "commander";

/** Gives the command a `plugin` option: a list of paths, from the flags or else from `ROMP_PLUGIN`. */
export function pluginOption(): Option {
  const fromVariable = (process.env.ROMP_PLUGIN ?? "").split(delimiter).filter(Boolean);
  return new Option("--plugin <file>", "load a module that adds components, actions and systems (repeatable)")
    .argParser((path: string, earlier: string[]) => (earlier === fromVariable ? [path] : [...earlier, path]))
    .default(fromVariable, "env ROMP_PLUGIN");
}
