// Decodes text as the WHATWG Encoding Standard says. The runtime's TextDecoder does it where there is one, and the loops
// here give the same text where there is none, as in jsdom.

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

const REPLACEMENT = 0xfffd;
/** Far fewer arguments than any engine takes in one call. */
const UNITS_PER_CALL = 8192;
const LONE_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]/g;

/** Windows-1252 from 0x80 on. Some runtimes decode these as Latin-1's control characters. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function textOf(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += UNITS_PER_CALL)
    text += String.fromCharCode(...units.subarray(at, at + UNITS_PER_CALL));
  return text;
}

/** Each longest start of a sequence that is not finished becomes one replacement character. */
function plainUtf8(bytes: Uint8Array, fatal: boolean): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at++];
    let point = lead;
    if (lead >= 0x80) {
      let missing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
      // The range of the second byte rules out overlong forms, surrogates, and points past U+10FFFF.
      let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
      let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
      point &= 0x3f >> missing;
      if (lead >= 0xc2 && lead <= 0xf4)
        for (; missing > 0 && bytes[at] >= low && bytes[at] <= high; missing--, low = 0x80, high = 0xbf)
          point = (point << 6) | (bytes[at++] & 0x3f);
      if (missing > 0 && fatal) throw new TypeError("the bytes are not UTF-8");
      if (missing > 0) point = REPLACEMENT;
    }
    if (point > 0xffff) units[count++] = 0xd800 | ((point - 0x10000) >> 10);
    units[count++] = point > 0xffff ? 0xdc00 | (point & 0x3ff) : point;
  }
  return textOf(units.subarray(0, count));
}

function plainUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = textOf(new Uint16Array(bytes.length >> 1).map((_, k) => view.getUint16(2 * k, littleEndian)));
  // An odd byte is one fault, together with any first half of a pair before it.
  const hasOwnFault = bytes.length % 2 === 1 && !/[\ud800-\udbff]/.test(text.slice(-1));
  return text.replace(LONE_SURROGATE, "\ufffd") + (hasOwnFault ? "\ufffd" : "");
}

function decodePlainly(bytes: Uint8Array, encoding: Encoding, fatal: boolean): string {
  if (encoding === "windows-1252") return textOf(bytes);
  const text = encoding === "utf-8" ? plainUtf8(bytes, fatal) : plainUtf16(bytes, encoding === "utf-16le");
  return text.replace(/^\ufeff/, "");
}

/** The text, without a byte order mark. With `fatal`, which is for UTF-8, bytes that are not valid throw. */
export function decodeText(bytes: Uint8Array, encoding: Encoding, { fatal = false } = {}): string {
  const text =
    typeof TextDecoder === "function"
      ? new TextDecoder(encoding, { fatal }).decode(bytes)
      : decodePlainly(bytes, encoding, fatal);
  return encoding === "windows-1252"
    ? text.replace(/[\x80-\x9f]/g, (mark) => WINDOWS_1252_HIGH[mark.charCodeAt(0) - 0x80])
    : text;
}
