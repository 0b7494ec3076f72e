import { whyNotText } from "./binary.ts";

export interface Decoded {
  text: string;
  /** Where the bytes stop being text, and why. */
  fault?: { offset: number; message: string };
}

const LEGACY =
  "this is not UTF-8. The file was probably saved in a legacy code page such as Windows-1252, and there is no " +
  "telling which. Save it as UTF-8.";

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. */
export function decode(bytes: Uint8Array): Decoded {
  const encoding = declaredEncoding(bytes) ?? detect(bytes);
  if (encoding === "utf-32le" || encoding === "utf-32be") return { text: decodeUtf32(bytes, encoding === "utf-32le") };
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const binary = encoding === "utf-8" && whyNotText(bytes);
    if (binary) return { text, fault: { offset: 0, message: binary } };
    const message = encoding === "utf-8" ? LEGACY : `this ${encoding} text is damaged or cut short. Save it as UTF-8.`;
    return { text, fault: { offset: Math.max(0, text.indexOf("\uFFFD")), message } };
  }
}

/** An XML file may name its code page. A UTF that it names is told by the bytes, which editors change. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
  try {
    return name && !/^utf/i.test(name) ? new TextDecoder(name).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** With no mark, zero bytes show the encoding, since JSON and XML start with an ASCII character. */
function detect([a, b, c, d]: Uint8Array): string {
  if (a === 0 && b === 0) return "utf-32be";
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return "utf-32le";
  if ((a === 0xfe && b === 0xff) || a === 0) return "utf-16be";
  return (a === 0xff && b === 0xfe) || b === 0 ? "utf-16le" : "utf-8";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = view.getUint32(offset, littleEndian);
    text += point > 0x10ffff ? "\uFFFD" : String.fromCodePoint(point);
  }
  return text;
}
