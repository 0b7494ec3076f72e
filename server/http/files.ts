import { realpath, stat } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { type Request, type RequestHandler, Router } from "express";
import type { HttpContext } from "./context.ts";
import { originPolicy, securityHeaders } from "./guards.ts";
import { createFileSender } from "./send-file.ts";
import { isUnchangedAsset } from "./unchanged-asset.ts";

export const FOR_EVER = "public, max-age=31536000, immutable";
const ASK_AGAIN = "no-cache";

/** An asset opened by itself, such as an SVG, runs no script and has no origin. */
export const ASSET_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

interface Served {
  file: string;
  headers: Record<string, string>;
}

type FileRequest = Request<{ game?: string; path?: string[] }>;

/** The client and the games' assets. */
export function fileRoutes(context: HttpContext): Router {
  const send = createFileSender();
  const secure = securityHeaders(context);

  /** Finds the file first, so that a request for anything else leaves with no header of ours. */
  function serve(find: (request: FileRequest) => Promise<Served | undefined>, guards: RequestHandler[]) {
    const lookUp: RequestHandler = async (request, response, next) => {
      response.locals.served = await find(request);
      next(response.locals.served ? undefined : "route");
    };
    const answer: RequestHandler = (request, response) => {
      const { file, headers }: Served = response.locals.served;
      return send(request, response.set(headers), file);
    };
    return [lookUp, ...guards, answer];
  }

  return Router()
    .get(
      "/games/:game/*path",
      serve((request) => findAsset(context, request), [secure, originPolicy(context)]),
    )
    .get("/", addTrailingSlash)
    .get(
      "/{*path}",
      serve((request) => findClientFile(context, request), [secure]),
    )
    .get("/", (_request, response) => {
      response.status(503).type("text").send("The client is not built. Run: npm run build\n");
    });
}

async function findAsset({ library }: HttpContext, { params, query }: FileRequest): Promise<Served | undefined> {
  const loaded = library.games.get(params.game ?? "");
  // The request only picks from the game's own list; it never becomes a path.
  const name = params.path?.join("/") ?? "";
  const listed = loaded?.assets.get(name);
  if (!loaded || !listed) return undefined;
  const file = await fileInside(loaded.folder, listed);
  if (!file) return undefined;
  // A map's images may lie anywhere in the game, but a link may lead only into assets/.
  const path = relative(await realpath(loaded.folder), file);
  if (path !== relative(loaded.folder, listed) && !/^assets[\\/]/i.test(path)) return undefined;
  const cache = (await isUnchangedAsset(loaded, name, query.v)) ? FOR_EVER : ASK_AGAIN;
  return { file, headers: { "Cache-Control": cache, "Content-Security-Policy": ASSET_POLICY } };
}

async function findClientFile({ clientFolder }: HttpContext, { params }: FileRequest): Promise<Served | undefined> {
  const path = params.path ?? ["index.html"];
  const file = await fileInside(clientFolder, join(clientFolder, ...path));
  // Vite puts a hash of the content in the name of each file in assets/.
  return file ? { file, headers: { "Cache-Control": path[0] === "assets" ? FOR_EVER : ASK_AGAIN } } : undefined;
}

/** The file's real path, unless it is missing or lies outside the folder once links are followed. */
async function fileInside(folder: string, path: string): Promise<string | undefined> {
  try {
    const [root, file] = await Promise.all([realpath(folder), realpath(path)]);
    return file.startsWith(root + sep) && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Mounted at /play, the page must be opened as /play/ for its relative addresses to work. */
const addTrailingSlash: RequestHandler = (request, response, next) => {
  const { pathname, search } = new URL(`http://host${request.originalUrl}`);
  if (pathname.endsWith("/")) return next();
  response.redirect(`./${pathname.split("/").at(-1)}/${search}`);
};
