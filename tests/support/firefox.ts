import { launch } from "puppeteer-core";
import { findProgram } from "./programs.ts";

/** For `describe.skipIf(!firefoxPath)`. */
export const firefoxPath = findProgram("firefox");

/** With no name lookups it reaches no service of Mozilla's. Pages are on 127.0.0.1, which needs none. */
const OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
};

/** The system's Firefox, driven by Puppeteer. Playwright's WebDriver BiDi needs commands that the ESR lacks. */
export const startFirefox = () =>
  launch({ browser: "firefox", executablePath: firefoxPath, extraPrefsFirefox: OFFLINE });
