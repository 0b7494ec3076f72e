// Runs tests/fuzz/run.ts as one module, in which the engine is much quicker than it is from source.
import { build } from "rolldown";

const file = "node_modules/.cache/fuzz.mjs";
await build({ input: "./tests/fuzz/run.ts", platform: "node", external: /^(?!\w:)[\w@]/, output: { file } });
await import(`../${file}`);
