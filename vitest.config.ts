import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { testsOf } from "./tests/support/projects.ts";

const project = (name: Parameters<typeof testsOf>[0], options = {}) => ({
  extends: true as const,
  test: { name, include: testsOf(name), ...options },
});

export default defineConfig({
  test: {
    projects: [
      // Importing the engine takes longer than most of these files take to run, so they share their modules.
      project("unit", { isolate: false }),
      // Those that replace a global, a module or the clock.
      project("unit-isolated"),
      // Those that start a server, a browser or another program.
      project("integration", {
        globalSetup: "tests/support/build-first.ts",
        testTimeout: 180_000,
        hookTimeout: 180_000,
      }),
    ],
    // Vitest keeps a core for itself, which on two cores leaves one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Tests wait on conditions, so these only bound a failure.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
