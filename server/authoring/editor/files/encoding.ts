const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const utf32 = (text: string): Buffer =>
  Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0) ?? 0).buffer);

/** Each with the bytes in its code unit. */
const ENCODINGS: [encode: (text: string) => Buffer, unit: number][] = [
  [(text) => Buffer.from(text), 1],
  [utf16, 2],
  [(text) => utf16(text).swap16(), 2],
  [utf32, 4],
  [(text) => utf32(text).swap32(), 4],
];

/** Gives the function that stores a text as `bytes` stores `text`: in that encoding, with any mark and padding. */
export function encoderLike(bytes: Buffer, text: string): ((text: string) => Buffer) | undefined {
  for (const [encode, unit] of ENCODINGS) {
    const body = encode(text);
    const start = bytes.indexOf(body);
    if (start < 0 || start % unit !== 0) continue;
    const [before, after] = [bytes.subarray(0, start), bytes.subarray(start + body.length)];
    return (next) => Buffer.concat([before, encode(next), after]);
  }
  return undefined;
}
