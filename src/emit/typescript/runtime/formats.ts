import type { Helpers, Importable } from "../module.js";

/** JSON text and MessagePack with exact big integers. */
export const formats: Helpers = {
  parseJson: `
/** Like JSON.parse, but an integer past 2^53 becomes an exact bigint. */
function #parseJson(text: string): unknown {
  if (!/\\d{16}/.test(text)) return JSON.parse(text);
  const mark = \`bigint \${Math.random()} \`;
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
  const mark = \`bigint \${Math.random()} \`;
  const marked = JSON.stringify(value, (_, item: unknown) =>
    typeof item === "bigint" ? \`\${mark}\${item}\` : item,
  );
  return marked.replace(new RegExp(\`"\${mark}(-?\\\\d+)"\`, "g"), "$1");
}`,
  packJson: `
function #packJson(value: unknown): Uint8Array {
  const options = { ignoreUndefined: true, maxDepth: Infinity };
  return #encodeMessagePack(value, options);
}`,
  packExact: `
/** MessagePack holds integers of up to 64 bits. A wider one is refused. */
function #packExact(value: unknown): Uint8Array {
  const widened = #mapScalars(value, (item) => {
    if (typeof item === "number") {
      // Left as a number, an integer past 32 bits would be written as a float.
      const isWide = Number.isSafeInteger(item) && Math.abs(item) >= 2 ** 31;
      return isWide ? BigInt(item) : item;
    }
    if (typeof item !== "bigint") return item;
    if (item >= -(2n ** 63n) && item < 2n ** 64n) return item;
    throw new RangeError(\`\${item} does not fit in 64 bits\`);
  });
  const options = { ignoreUndefined: true, maxDepth: Infinity };
  return #encodeMessagePack(widened, { ...options, useBigInt64: true });
}`,
  unpackExact: `
/** Only an integer past 2^53 stays a bigint, as in JSON. */
function #unpackExact(bytes: Uint8Array): unknown {
  const value = #decodeMessagePack(bytes, { useBigInt64: true });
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

export const messagePackImports: Readonly<Record<string, Importable>> = {
  encodeMessagePack: { from: "@msgpack/msgpack", name: "encode" },
  decodeMessagePack: { from: "@msgpack/msgpack", name: "decode" },
};
