import type { Json } from "../model/json.js";
import { parseExact } from "../read/exact.js";

/** Why a body gives no sample. */
export type Unusable = "missing" | "not-json" | "broken";

/** What servers put before JSON so that a page cannot load it as a script. */
const guard = /^\uFEFF?(?:\)\]\}'?,?|while ?\(1\);|for ?\( ?; ?; ?\);)?/;
const neverJson = /^(?:image|font|audio|video)\/|wasm|css/;

/** The text of a body as a log stores it: as it is, or as bytes in base64. Undefined if the bytes are no text. */
export function bodyText(stored: string, encoding: unknown, mimeType: string): string | undefined {
  if (neverJson.test(mimeType)) return undefined;
  if (encoding !== "base64") return stored;
  try {
    const binary = atob(stored);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return new TextDecoder(/charset="?([\w-]+)/.exec(mimeType)?.[1] ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The JSON texts in a body: the whole of it, each of its lines, or the data of each of its events. */
export function jsonTextsIn(body: string, mimeType: string): string[] | Unusable {
  const text = body.replace(guard, "");
  if (mimeType.includes("event-stream")) return eventsIn(text);
  const saysJson = mimeType.includes("json");
  // Many servers send JSON as text/plain or text/html.
  if (!saysJson && !startsLikeJson(text)) return "not-json";
  if (valueIn(text) !== undefined) return [text];
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  if (lines.length > 1 && lines.every((line) => valueIn(line) !== undefined)) return lines;
  return saysJson ? "broken" : "not-json";
}

/** A stream also has events that are no JSON, such as `ping` and `[DONE]`, and the log may end in the middle of one. */
export function jsonEvents(events: readonly string[]): string[] | Unusable {
  const texts = events.filter((data) => startsLikeJson(data) && valueIn(data) !== undefined);
  return texts.length > 0 ? texts : "not-json";
}

function eventsIn(stream: string): string[] | Unusable {
  const dataOf = (event: string): string =>
    event
      .split("\n")
      .filter((line) => line.startsWith("data:"))
      .map((line) => line.slice("data:".length))
      .join("\n");
  return jsonEvents(stream.replace(/\r\n?/g, "\n").split("\n\n").map(dataOf));
}

function startsLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text);
}

/** The value of a text, or undefined where it is not strict JSON within the limits. */
export function valueIn(text: string): Json | undefined {
  try {
    return parseExact(text);
  } catch {
    return undefined;
  }
}
