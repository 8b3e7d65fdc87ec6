const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const BIG = /"(?:[^"\\]|\\.)*"|(?<![\d.])-?\d{16,}(?![\d.e])/g;

/** `JSON.parse`, with each big integer as a text that starts with `bigint:`. */
export function parse(text) {
  return JSON.parse(text.replace(BIG, (token) => (token.startsWith('"') ? token : `"bigint:${token}"`)));
}

export function stringify(value) {
  return JSON.stringify(value).replace(/"bigint:(-?\d+)"/g, "$1");
}

/** What two writers must agree on. One instant has many spellings, and so has a document in a string. */
export function meaning(value) {
  // An `Instant` keeps the nanoseconds that a `Date` drops.
  if (typeof value?.nano === "number") return meaning({ ...value, nano: `${Math.floor(value.nano / 1e6)} ms` });
  if (Array.isArray(value)) return value.map(meaning);
  if (isObject(value))
    return Object.keys(value)
      .sort()
      .map((key) => ({ [key]: meaning(value[key]) }))
      .concat("object");
  if (typeof value !== "string") return value;
  if (/^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)?$/.test(value))
    return `${Date.parse(value.replace(/T[\d:.]+$/, "$&Z"))}${/T[\d:.]+$/.test(value) ? " local" : ""}`;
  return /^(\{"|\[\{)/.test(value) ? { document: meaning(parse(value)) } : value;
}

/**
 * A value with one change at each place in turn: another kind of value, a key less, or a key more. Where a key is
 * nulled or dropped, `neighbour` is the value with the other of these two changes.
 */
export function* variations(value, rebuild = (changed) => changed) {
  for (const other of [true, 7, "x", [], ...(isObject(value) ? [] : [{}])]) yield { value: rebuild(other) };
  if (Array.isArray(value)) {
    for (const [index, item] of value.slice(0, 3).entries()) {
      yield { value: rebuild(value.with(index, null)) };
      yield* variations(item, (changed) => rebuild(value.with(index, changed)));
    }
  } else if (isObject(value)) {
    yield { value: rebuild({ ...value, unheard_of: [null] }) };
    for (const [key, member] of Object.entries(value)) {
      const { [key]: _, ...rest } = value;
      const [nulled, dropped] = [rebuild({ ...value, [key]: null }), rebuild(rest)];
      yield { value: nulled, change: "nulled", neighbour: dropped };
      yield { value: dropped, change: "dropped", neighbour: nulled };
      yield* variations(member, (changed) => rebuild({ ...value, [key]: changed }));
    }
  }
}
