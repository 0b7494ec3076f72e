/** The size in the header of a PNG, GIF, BMP or JPEG file. Old maps leave it out. */
export function imageSize(bytes: Uint8Array): { width: number; height: number } | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (file.length < 26) return undefined;
  const magic = file.toString("latin1", 0, 4);
  if (magic === "\x89PNG") return { width: file.readUInt32BE(16), height: file.readUInt32BE(20) };
  if (magic === "GIF8") return { width: file.readUInt16LE(6), height: file.readUInt16LE(8) };
  if (magic.startsWith("BM")) return { width: file.readInt32LE(18), height: Math.abs(file.readInt32LE(22)) };
  if (!magic.startsWith("\xff\xd8")) return undefined;
  for (let at = 2; at + 9 <= file.length; at += 2 + file.readUInt16BE(at + 2)) {
    const startsFrame = file[at + 1] >= 0xc0 && file[at + 1] <= 0xc3;
    if (startsFrame) return { width: file.readUInt16BE(at + 7), height: file.readUInt16BE(at + 5) };
  }
  return undefined;
}
