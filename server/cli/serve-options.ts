import { type Command, Option } from "commander";
import { limits, readSettings, type Settings, settings } from "../operations/settings.ts";

/** What `--help` calls a flag's value. Any other is a number. */
const PLACEHOLDERS: Record<string, string> = {
  host: "[address]",
  publicUrl: "<url>",
  trustProxy: "<list>",
  allowOrigin: "<list>",
  redis: "<url>",
  data: "<folder>",
  database: "<url>",
  publicAddress: "<address>",
  monitorPassword: "<password>",
  logLevel: "<level>",
  logFormat: "<format>",
};

const { limits: _limits, ...general } = settings.shape;

const kebab = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const variableOf = (flag: string) => `ROMP_${flag.toUpperCase().replaceAll("-", "_")}`;

/** The flag of each setting, with its place in the settings. */
const FLAGS = [
  ...Object.entries(general).map(([name, schema]) => ({ name, schema, flag: kebab(name), isLimit: false })),
  ...Object.entries(limits.shape).map(([name, schema]) => ({
    name,
    schema,
    flag: `limit-${kebab(name)}`,
    isLimit: true,
  })),
];

/**
 * A compose file passes an unset variable on as an empty one. And beside a Service named romp, Kubernetes sets
 * ROMP_PORT to that Service's address.
 */
function isUnset(flag: string): boolean {
  const value = process.env[variableOf(flag)] ?? "";
  return value === "" || (flag === "port" && /^(tcp|udp|sctp):\/\//.test(value));
}

/** Gives a command a flag and a variable for each of the server's settings, with any defaults of its own. */
export function addSettingFlags(command: Command, defaults: Record<string, unknown> = {}): Command {
  for (const { flag } of FLAGS) if (isUnset(flag)) delete process.env[variableOf(flag)];

  for (const { name, schema, flag, isLimit } of FLAGS) {
    const placeholder = (!isLimit && PLACEHOLDERS[name]) || "<number>";
    const fallback = schema.parse(defaults[name]);
    const shown = fallback === undefined || Array.isArray(fallback) ? "" : ` Default: ${fallback}.`;
    const option = new Option(`--${flag} ${placeholder}`, `${schema.description}${shown}`).env(variableOf(flag));
    if (placeholder === "<number>") option.argParser((text) => (text.trim() === "" ? Number.NaN : Number(text)));
    if (placeholder === "<list>") option.argParser((text, before: string[] = []) => [...before, ...splitList(text)]);
    if (name === "host") option.preset("0.0.0.0");
    command.addOption(isLimit ? option.helpGroup("Limits:") : option);
    if (name in defaults) command.setOptionValueWithSource(option.attributeName(), fallback, "default");
  }
  return command;
}

/** The settings that a command was given. A mistake is named by the flag or the variable that it came from. */
export function settingsOf(command: Command): Settings {
  const given: Record<string, unknown> = {};
  const givenLimits: Record<string, unknown> = {};
  const sources = new Map<string, string>();
  for (const { name, flag, isLimit } of FLAGS) {
    const attribute = new Option(`--${flag}`).attributeName();
    (isLimit ? givenLimits : given)[name] = command.getOptionValue(attribute);
    const fromVariable = command.getOptionValueSource(attribute) === "env";
    sources.set(isLimit ? `limits.${name}` : name, fromVariable ? variableOf(flag) : `--${flag}`);
  }
  return readSettings({ ...given, limits: givenLimits }, (name) => sources.get(name) ?? name);
}

function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
