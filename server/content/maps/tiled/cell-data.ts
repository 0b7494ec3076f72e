import { gunzipSync, inflateSync } from "node:zlib";
import { Decompress } from "fzstd";
import { Flip } from "../../../../shared/format/presentation.ts";
import { MAX_CELLS } from "../model/reader.ts";

const BYTES_PER_CELL = 4;
const ZSTD_MAGIC = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);
const TOO_MUCH = "it unpacks to more cells than its size has room for";

/** A global tile id keeps its flips in its top bits. The fourth of those is for hexagonal maps. */
export function splitGid(gid: number): { id: number; flips: number } {
  const flips =
    (gid & 0x80000000 ? Flip.horizontal : 0) |
    (gid & 0x40000000 ? Flip.vertical : 0) |
    (gid & 0x20000000 ? Flip.diagonal : 0);
  return { id: gid & 0x0fffffff, flips };
}

/** The memory that a Zstandard frame asks for before any of it is unpacked. */
function zstdWindow(frame: Buffer): number {
  const [flags, descriptor] = frame.subarray(4);
  const isOneSegment = flags & 0x20;
  if (!isOneSegment) return 2 ** (10 + (descriptor >> 3));
  const sizeAt = 5 + [0, 1, 2, 4][flags & 3];
  return frame.subarray(sizeAt, sizeAt + 2 ** (flags >> 6)).reduceRight((size, byte) => size * 256 + byte, 0);
}

function unzstd(bytes: Buffer, limit: number): Buffer {
  for (let at = bytes.indexOf(ZSTD_MAGIC); at >= 0; at = bytes.indexOf(ZSTD_MAGIC, at + 1)) {
    if (zstdWindow(bytes.subarray(at)) > MAX_CELLS * BYTES_PER_CELL) throw new Error(TOO_MUCH);
  }
  const parts: Buffer[] = [];
  let size = 0;
  new Decompress((part) => {
    size += part.length;
    if (size > limit) throw new Error(TOO_MUCH);
    parts.push(Buffer.from(part));
  }).push(bytes, true);
  return Buffer.concat(parts);
}

function decompress(bytes: Buffer, compression: string, limit: number): Buffer {
  if (!compression) return bytes;
  if (compression === "zstd") return unzstd(bytes, limit);
  const inflate = compression === "gzip" ? gunzipSync : compression === "zlib" ? inflateSync : undefined;
  if (!inflate) throw new Error(`the compression "${compression}" is none of gzip, zlib and zstd`);
  try {
    return inflate(bytes, { maxOutputLength: Math.max(limit, 1) });
  } catch (error) {
    throw error instanceof RangeError ? new Error(TOO_MUCH) : error;
  }
}

function fromBase64(text: string, compression: string, cells: number): number[] {
  if (/[^\w+/=\s-]/.test(text)) throw new Error("it is not base64");
  const bytes = decompress(Buffer.from(text, "base64"), compression, cells * BYTES_PER_CELL);
  const length = Math.floor(bytes.length / BYTES_PER_CELL);
  return Array.from({ length }, (_, index) => bytes.readUInt32LE(index * BYTES_PER_CELL));
}

function fromList(entries: unknown[]): number[] {
  return entries.map((entry) => {
    const gid = Number(entry);
    if (Number.isInteger(gid)) return gid;
    throw new Error(`"${entry}" is not a tile's number`);
  });
}

/** The global tile ids of a layer or chunk that has room for so many cells. Throws what is wrong with them. */
export function decodeCells(
  data: string | unknown[],
  { encoding, compression }: { encoding: string; compression: string },
  cells: number,
): number[] {
  if (typeof data === "string" ? !data.trim() : data.length === 0) return [];
  if (!["", "csv", "base64"].includes(encoding)) throw new Error(`the encoding "${encoding}" is not csv or base64`);
  const gids =
    typeof data === "string" && encoding !== "csv"
      ? fromBase64(data, compression, cells)
      : fromList(typeof data === "string" ? (data.match(/[^\s,]+/g) ?? []) : data);
  if (gids.length !== cells) throw new Error(`it holds ${gids.length} cells where its size calls for ${cells}`);
  return gids;
}
