import { format } from "node:util";
import { LocalDriver, LocalPresence, matchMaker } from "@colyseus/core";
import { setLogger } from "@colyseus/core/Logger";
import type { Settings } from "../operations/settings.ts";
import type { Log } from "../process/log.ts";
import { StartError } from "../process/start-error.ts";
import type { Cluster } from "./cluster.ts";

let matchmakerInUse = false;

/** Starts Colyseus's matchmaker, of which a process has one. */
export async function joinCluster({ redis, publicAddress }: Settings, log: Log): Promise<Cluster> {
  if (matchmakerInUse) throw new StartError("This process already runs a Romp server. Close that one first.");
  matchmakerInUse = true;
  try {
    logColyseusTo(log);
    const cluster = redis ? await (await import("./redis.ts")).connectToRedis(redis, log) : singleProcess();
    if (redis && !publicAddress)
      log.warn("With no --public-address, players sent here by another process cannot connect");
    await matchMaker.setup(cluster.presence, cluster.driver, publicAddress);
    await matchMaker.accept().catch((error: unknown) => {
      cluster.close();
      throw error;
    });
    return {
      ...cluster,
      close() {
        cluster.close();
        matchmakerInUse = false;
      },
    };
  } catch (error) {
    matchmakerInUse = false;
    throw error;
  }
}

function singleProcess(): Cluster {
  return {
    presence: new LocalPresence(),
    driver: new LocalDriver(),
    isReachable: () => true,
    isWritable: () => true,
    close() {},
  };
}

function logColyseusTo(log: Log): void {
  const at =
    (level: "debug" | "warn" | "error") =>
    (...args: unknown[]) =>
      log[level]({ from: "colyseus" }, format(...args));
  // What it calls info is advice to the author of a room, printed whenever a client comes back too late.
  setLogger({ trace: at("debug"), debug: at("debug"), info: at("debug"), warn: at("warn"), error: at("error") });
}
