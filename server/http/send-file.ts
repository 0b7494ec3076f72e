import { readFile, stat } from "node:fs/promises";
import { extname } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import type { Request, Response } from "express";

/** Other images and sounds are compressed already. */
const COMPRESSIBLE = /\.(html|js|css|json|map|webmanifest|svg|wav)$/i;

const COMPRESSORS = {
  // The top quality takes seconds on Phaser, and the first player would wait for it.
  br: (bytes: Buffer) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes),
};

/**
 * Compresses each file once and keeps the result, so that many clients loading the page take no time from the rooms.
 */
export function createFileSender() {
  const cache = new Map<string, { etag: string; body: Promise<Buffer> }>();

  return async (request: Request, response: Response, file: string): Promise<void> => {
    const compressible = COMPRESSIBLE.test(file);
    if (compressible) response.vary("Accept-Encoding");
    const encodings = compressible && !request.headers.range ? (["br", "gzip"] as const) : [];
    const encoding = encodings.find((name) => request.acceptsEncodings(name));
    // The install itself may be under a dot folder, as with npx.
    if (!encoding) return response.sendFile(file, { dotfiles: "allow", cacheControl: false });

    const { size, mtimeMs } = await stat(file);
    const key = `${encoding} ${file}`;
    const etag = `W/"${size}-${mtimeMs}"`;
    let entry = cache.get(key);
    if (entry?.etag !== etag) {
      entry = { etag, body: readFile(file).then(COMPRESSORS[encoding]) };
      entry.body.catch(() => cache.delete(key));
      cache.set(key, entry);
    }
    const body = await entry.body;
    response.type(extname(file)).set({ "Content-Encoding": encoding, ETag: etag }).send(body);
  };
}
