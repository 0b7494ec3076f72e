import { constants, gunzipSync } from "node:zlib";

const HEAD_BYTES = 1024;

/** How each kind of file starts, read as Latin-1. */
const SIGNATURES: [start: string, kind: string][] = [
  ["\x1f\x8b", "a gzip archive. Unpack it first"],
  ["PK\x03\x04", "a zip archive. Unpack it first"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF8", "a GIF image"],
  ["OggS", "an Ogg sound"],
  ["ID3", "an MP3 sound"],
  ["%PDF", "a PDF document"],
  ["SQLite format", "an SQLite database"],
];

function isReplay(head: Buffer): boolean {
  try {
    return gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, 100).includes('"romp-replay"');
  } catch {
    return false;
  }
}

/** What a file is, if it is no text in any code page. It would take UTF-16 for binary, so rule that out first. */
export function whyNotText(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, HEAD_BYTES));
  const start = head.toString("latin1");
  const kind = isReplay(head)
    ? 'a Romp replay. Run it with "romp replay"'
    : SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind) return `this is not text, but ${kind}.`;
  const hasControlCodes = head.some((byte) => byte > 0 && byte < 9);
  return hasControlCodes ? "this is not text, but a binary file." : undefined;
}
