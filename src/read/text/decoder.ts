/** Some decoded text. A `warning` or `refusal` is about the place `at` in it; no text follows a refusal. */
export interface Decoded {
  readonly text: string;
  readonly warning?: { readonly at: number; readonly message: string };
  readonly refusal?: string;
}

/** `ascii` is text that could still turn out to be UTF-8 or Windows-1252. */
type Encoding = "ascii" | "utf-8" | "windows-1252" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** The first four bytes in hex. Without a byte-order mark, the zeros of the first ASCII character give the width. */
const signatures: readonly (readonly [RegExp, Encoding])[] = [
  [/^(?:fffe0000|(?!00)..000000)/, "utf-32le"],
  [/^(?:0000feff|000000(?!00))/, "utf-32be"],
  [/^(?:fffe|(?!00)..00)/, "utf-16le"],
  [/^(?:feff|00(?!00))/, "utf-16be"],
  [/^efbbbf/, "utf-8"],
];

const archives: readonly (readonly [RegExp, string])[] = [
  [/^1f8b/, "gzip"],
  [/^504b0304/, "zip"],
  [/^28b52ffd/, "Zstandard"],
];

/** Bytes 0x80 to 0x9F. Some Node.js releases decode them as Latin-1 whatever the label, so they are mapped here. */
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-8's accented letters and punctuation as Windows-1252 shows them, which real text all but never has. */
const misreadUtf8 = new RegExp(`(?:Ã|â€)[\xa0-\xbf${windowsExtras}]`);

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * Decodes bytes as they arrive, to the same text wherever the chunks end. The first bytes tell UTF-16 and UTF-32, and
 * the first character past ASCII tells UTF-8 from Windows-1252. A byte-order mark is dropped, as editors drop it.
 */
export class Decoder {
  private encoding: Encoding | undefined;
  private held: Uint8Array = new Uint8Array(0);
  private isAtStart = true;

  decode(chunk: Uint8Array, isLast: boolean): Decoded {
    const bytes = this.held.length === 0 ? chunk : joinBytes([this.held, chunk]);
    if (this.encoding === undefined && (isLast || bytes.length >= 4)) {
      const head = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
      const archive = archives.find(([pattern]) => pattern.test(head))?.[1];
      if (archive !== undefined) return { text: "", refusal: `this is ${archive} data, not JSON: unpack it first` };
      this.encoding = signatures.find(([pattern]) => pattern.test(head))?.[1] ?? "ascii";
    }
    const length = this.encoding === undefined ? 0 : wholeLength(bytes, this.encoding);
    // A copy, because the producer may fill its buffer again.
    this.held = Uint8Array.from(bytes.subarray(length));
    const isUnitBased = /^utf-(?:16|32)/.test(this.encoding ?? "");
    const decoded = this.decodeWhole(isLast && !isUnitBased ? bytes : bytes.subarray(0, length));
    const text = this.isAtStart && decoded.text.startsWith("\uFEFF") ? decoded.text.slice(1) : decoded.text;
    this.isAtStart &&= decoded.text === "";
    // A shell that appends a one-byte line end to UTF-16 loses nothing.
    const isCut = isLast && isUnitBased && this.held.some((byte) => byte !== 0x0a && byte !== 0x0d);
    return { ...decoded, text, ...(isCut && { refusal: "the text ends inside a character: it looks cut off" }) };
  }

  private decodeWhole(bytes: Uint8Array): Decoded {
    switch (this.encoding) {
      case undefined:
        return { text: "" };
      case "ascii":
      case "utf-8":
        return this.decodeUtf8(bytes);
      case "windows-1252":
        return decodeWindows(bytes);
      case "utf-16le":
      case "utf-16be":
        return { text: new TextDecoder(this.encoding, { ignoreBOM: true }).decode(bytes) };
      case "utf-32le":
      case "utf-32be":
        return { text: decodeUtf32(bytes, this.encoding === "utf-32le") };
    }
  }

  private decodeUtf8(bytes: Uint8Array): Decoded {
    try {
      const text = strictUtf8.decode(bytes);
      if (text.length < bytes.length) this.encoding = "utf-8";
      return { text };
    } catch {
      const valid = validUtf8Length(bytes);
      const text = strictUtf8.decode(bytes.subarray(0, valid));
      if (this.encoding === "utf-8" || text.length < valid) {
        return { text, refusal: "the text is UTF-8 up to here, and then is not: it is cut off, or mixes encodings" };
      }
      this.encoding = "windows-1252";
      const message = "the text is not UTF-8, so it is read as Windows-1252: if it is neither, save it as UTF-8";
      return { ...decodeWindows(bytes), warning: { at: valid, message } };
    }
  }
}

export function decodeWhole(content: string | Uint8Array): Decoded {
  return typeof content === "string" ? { text: content } : new Decoder().decode(content, true);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** How many of the bytes can be decoded without those that follow. */
function wholeLength(bytes: Uint8Array, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding === "utf-32le" || encoding === "utf-32be") return length - (length % 4);
  if (encoding === "utf-16le" || encoding === "utf-16be") {
    const even = length - (length % 2);
    const highByte = bytes[encoding === "utf-16le" ? even - 1 : even - 2] ?? 0;
    return (highByte & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[length - back] ?? 0;
    if (byte >= 0xc0) return back < Math.clz32(~byte << 24) ? length - back : length;
  }
  return length;
}

function validUtf8Length(bytes: Uint8Array): number {
  const again = new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  let at = 0;
  while (at < bytes.length && bytes[at] === again[at]) at++;
  // The bad bytes may begin as the replacement character does.
  while (((again[at] ?? 0) & 0xc0) === 0x80) at--;
  return at;
}

function decodeWindows(bytes: Uint8Array): Decoded {
  const latin = new TextDecoder("latin1").decode(bytes);
  const text = latin.replace(/[\x80-\x9f]/g, (found) => windowsExtras.charAt(found.charCodeAt(0) - 0x80));
  const at = text.search(misreadUtf8);
  if (at === -1) return { text };
  return {
    text: text.slice(0, at),
    refusal: "this character is UTF-8, but an earlier one is not: the text mixes encodings",
  };
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / 4 }, (_, index) => {
    const code = view.getUint32(index * 4, isLittleEndian);
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }).join("");
}
