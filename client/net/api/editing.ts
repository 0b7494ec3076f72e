import { SECRET_HEADER, SECRET_PARAMETER } from "../../../shared/editing/access.ts";
import { readStored, writeStored } from "../../settings/storage.ts";

const SECRET_KEY = "romp.edit";

/** Only where the browser would not store it. */
let unstored: string | undefined;

/** Read at each request, since after a restart the new link may have been opened in another tab. */
const secret = (): string => unstored ?? String(readStored("localStorage", SECRET_KEY) ?? "none");

/** Takes the secret of an editing link out of the address, so that an address that is passed on only plays. */
export function takeEditingSecret(): void {
  const url = new URL(location.href);
  const given = url.searchParams.get(SECRET_PARAMETER);
  if (!given || !/^[\w-]+$/.test(given)) return;
  if (!writeStored("localStorage", SECRET_KEY, given)) unstored = given;
  url.searchParams.delete(SECRET_PARAMETER);
  history.replaceState(null, "", url);
}

export function requestEditor(
  game: string,
  route: "access" | "seat" | "asset",
  query: Record<string, string> = {},
  options: RequestInit = {},
): Promise<Response> {
  const url = `editor/${encodeURIComponent(game)}/${route}?${new URLSearchParams(query)}`;
  return fetch(url, { ...options, headers: { [SECRET_HEADER]: secret() } });
}

/** The id of the game's folder, if this page may edit it. */
export async function editableFolder(game: string): Promise<string | undefined> {
  try {
    const folder: unknown = await (await requestEditor(game, "access")).json();
    return typeof folder === "string" ? folder : undefined;
  } catch {
    return undefined;
  }
}
