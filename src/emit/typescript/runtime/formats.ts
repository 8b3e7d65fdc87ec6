import type { Helpers, Importable } from "../module.js";

/** JSON text and MessagePack with exact big integers. */
export const formats: Helpers = {
  parseJson: `
/** Like JSON.parse, but an integer past 2^53 becomes an exact bigint. */
function #parseJson(text: string): unknown {
  if (!/\\d{16}/.test(text)) return JSON.parse(text);
  const mark = \`bigint \${String(Math.random())} \`;
  const tokens = /"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"|[-\\d][-+.\\w]*(?:\\s*:)?/g;
  const marked = text.replace(tokens, (token) => {
    const isBig = /^-?[1-9]\\d+$/.test(token) && !Number.isSafeInteger(+token);
    return isBig ? \`"\${mark}\${token}"\` : token;
  });
  return JSON.parse(marked, (_, item: unknown) => {
    const isMarked = typeof item === "string" && item.startsWith(mark);
    return isMarked ? BigInt(item.slice(mark.length)) : item;
  });
}`,
  stringifyJson: `
/** Like JSON.stringify, but a bigint is written as an integer. */
function #stringifyJson(value: unknown): string {
  const mark = \`bigint \${String(Math.random())} \`;
  const marked = JSON.stringify(value, (_, item: unknown) =>
    typeof item === "bigint" ? \`\${mark}\${String(item)}\` : item,
  );
  return marked.replace(new RegExp(\`"\${mark}(-?\\\\d+)"\`, "g"), "$1");
}`,
  Bytes: `
/** A Uint8Array over an ArrayBuffer, as fetch wants, in any TypeScript 5. */
type #Bytes = ReturnType<Uint8Array["slice"]>;`,
  timestampsAsText: String.raw`
/** Reads the standard timestamp extension as RFC 3339 text, as JSON has it. */
function #timestampsAsText(): #ExtensionCodec {
  const codec = new #ExtensionCodec();
  const decode = (data: Uint8Array): string => {
    const { sec, nsec } = #decodeTimestampToTimeSpec(data);
    const digits = String(nsec).padStart(9, "0");
    const fraction = digits.replace(/(000){1,2}$/, "");
    return new Date(sec * 1000).toISOString().replace(/\d+(?=Z)/, fraction);
  };
  codec.register({ type: #EXT_TIMESTAMP, encode: () => null, decode });
  return codec;
}`,
  unpackJson: `
function #unpackJson(bytes: Uint8Array): unknown {
  return #decodeMessagePack(bytes, { extensionCodec: #timestampsAsText() });
}`,
  packJson: `
function #packJson(value: unknown): #Bytes {
  const options = { ignoreUndefined: true, maxDepth: Infinity };
  return #encodeMessagePack(value, options).slice();
}`,
  packExact: `
/** MessagePack holds integers of up to 64 bits. A wider one is refused. */
function #packExact(value: unknown): #Bytes {
  const widened = #mapScalars(value, (item) => {
    if (typeof item === "number") {
      // Left as a number, an integer past 32 bits would be written as a float.
      const isWide = Number.isSafeInteger(item) && Math.abs(item) >= 2 ** 31;
      return isWide ? BigInt(item) : item;
    }
    if (typeof item !== "bigint") return item;
    const cut = item < 0 ? BigInt.asIntN(64, item) : BigInt.asUintN(64, item);
    if (cut === item) return item;
    throw new RangeError(\`\${String(item)} does not fit in 64 bits\`);
  });
  const options = { ignoreUndefined: true, maxDepth: Infinity };
  return #encodeMessagePack(widened, { ...options, useBigInt64: true }).slice();
}`,
  unpackExact: `
/** Only an integer past 2^53 stays a bigint, as in JSON. */
function #unpackExact(bytes: Uint8Array): unknown {
  const extensionCodec = #timestampsAsText();
  const value = #decodeMessagePack(bytes, { extensionCodec, useBigInt64: true });
  return #mapScalars(value, (item) => {
    const number = typeof item === "bigint" ? Number(item) : NaN;
    return Number.isSafeInteger(number) ? number : item;
  });
}`,
  mapScalars: `
function #mapScalars(value: unknown, change: #Decoder<unknown>): unknown {
  const inner = (item: unknown): unknown => #mapScalars(item, change);
  if (Array.isArray(value)) return value.map(inner);
  const isOpaque = value instanceof Date || value instanceof Uint8Array;
  if (isOpaque || !#isObject(value)) return change(value);
  return #mapValues(value, inner);
}`,
};

const from = "@msgpack/msgpack";

export const messagePackImports: Readonly<Record<string, Importable>> = {
  encodeMessagePack: { from, name: "encode" },
  decodeMessagePack: { from, name: "decode" },
  decodeTimestampToTimeSpec: { from, name: "decodeTimestampToTimeSpec" },
  EXT_TIMESTAMP: { from, name: "EXT_TIMESTAMP" },
  ExtensionCodec: { from, name: "ExtensionCodec" },
};
