import { isObject, type Json, type JsonObject } from "../model/json.js";
import { ModelsmithError } from "../model/problem.js";
import { type ReadHooks, readSource } from "../read/read.js";
import { type Source, Streamed } from "../read/source.js";
import { bodyText, jsonEvents, jsonTextsIn, type Unusable, valueIn } from "./bodies.js";
import { isFailure, operationOf } from "./graphql.js";

/**
 * All that is kept of one entry of a log. Headers, cookies and the query never get this far. Bodies stay text until
 * their endpoint is known, because text takes a fraction of the memory that values do.
 */
export interface Exchange {
  readonly method: string;
  readonly host: string;
  readonly segments: readonly string[];
  /** The name of a GraphQL operation. */
  readonly operation: string | undefined;
  readonly request: readonly string[];
  readonly reply: readonly string[];
  readonly failed: boolean;
}

export interface Log {
  readonly exchanges: Exchange[];
  /** For each entry whose reply gave no sample: where it went, and why. */
  readonly skipped: { readonly host: string; readonly segments: readonly string[]; readonly reason: Unusable }[];
}

/** Reads the entries of HAR files as they stream by. Throws a `ModelsmithError` for a file that is no log. */
export async function readLog(sources: readonly Source[], hooks: ReadHooks): Promise<Log> {
  const log: Log = { exchanges: [], skipped: [] };
  let done = 0;
  for (const source of sources) {
    const add = (entries: Json[]): void => {
      for (const entry of entries) addEntry(log, objectAt(entry));
    };
    const samples = (values: Json[]): void => {
      for (const value of values) {
        const { entries } = objectAt(objectAt(value).log);
        if (Array.isArray(entries)) add(entries);
        else if (!(entries instanceof Streamed)) throw notALog(source);
      }
    };
    done += await readSource(
      source,
      { samples, part: (path, contents) => path.join() === "log,entries" && Array.isArray(contents) && add(contents) },
      { ...hooks, warnOfOtherInput: false, onProgress: (read) => hooks.onProgress?.(done + read) },
    );
  }
  return log;
}

function notALog({ name }: Source): ModelsmithError {
  const message =
    'this is no network log: a HAR file has a list at $.log.entries. For other JSON, leave out input "har"';
  return new ModelsmithError({ code: "other-input", file: name, message });
}

function objectAt(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

function textAt(value: Json | undefined): string {
  return typeof value === "string" ? value : "";
}

function addEntry({ exchanges, skipped }: Log, entry: JsonObject): void {
  const [request, response] = [objectAt(entry.request), objectAt(entry.response)];
  const address = textAt(request.url);
  // Browsers also list data: and blob: URLs, web sockets, and the files of their extensions.
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    skipped.push({ host: "", segments: [], reason: "not-json" });
    return;
  }
  const { host, pathname, searchParams } = new URL(address);
  const segments = segmentsOf(pathname);
  const [sent, received] = [textsIn(objectAt(request.postData)), replyTextsIn(entry)];
  if (typeof received === "string") skipped.push({ host, segments, reason: received });

  const failed = Number(response.status) >= 400;
  const exchange: Exchange = {
    method: textAt(request.method).toUpperCase() || "GET",
    host,
    segments,
    operation: undefined,
    // A request that the server refused may be just what its type must not allow.
    request: typeof sent === "string" || response.status === 400 || response.status === 422 ? [] : sent,
    reply: typeof received === "string" ? [] : received,
    failed,
  };
  if (exchange.request.length + exchange.reply.length === 0) return;
  const asked = typeof sent === "string" ? Object.fromEntries(searchParams) : valueIn(sent[0] ?? "");
  exchanges.push(...byOperation(exchange, asked));
}

/** `/v1/jobs/7:cancel` has the segments `v1`, `jobs`, `7` and `cancel`, and `/posts/7.json` has `posts` and `7`. */
export function segmentsOf(path: string): string[] {
  return path
    .replace(/\.(?:json|php|aspx?|do)$/, "")
    .split(/\/|:(?=[a-z][A-Za-z]+$)/)
    .map((segment) => segment.replace(/;.*/, ""))
    .filter((segment) => segment !== "");
}

function replyTextsIn(entry: JsonObject): string[] | Unusable {
  // Chrome lists the events of an `EventSource` beside the reply, whose text it leaves out.
  const events = Array.isArray(entry._eventSourceMessages) ? entry._eventSourceMessages : [];
  const data = events.map((event) => textAt(objectAt(event).data)).filter((text) => text !== "");
  return data.length > 0 ? jsonEvents(data) : textsIn(objectAt(objectAt(entry.response).content));
}

/** The JSON in a request's `postData` or a reply's `content`. */
function textsIn({ text, encoding, mimeType, size }: JsonObject): string[] | Unusable {
  const type = textAt(mimeType).toLowerCase();
  if (textAt(text) === "") return /json|event-stream/.test(type) && size !== 0 ? "missing" : "not-json";
  const body = bodyText(textAt(text), encoding, type);
  if (body === undefined) return type.includes("json") ? "broken" : "not-json";
  return jsonTextsIn(body, type);
}

/** A GraphQL exchange gets the name of its operation. A batch, `[{"query": ...}, ...]`, is one exchange an element. */
function byOperation(exchange: Exchange, asked: Json | undefined): Exchange[] {
  const names = (Array.isArray(asked) ? asked : [asked]).map(operationOf);
  if (names.length === 0 || names.includes(undefined)) return [exchange];
  const replies = Array.isArray(asked) ? elementTexts(exchange.reply) : [exchange.reply];
  const requests = Array.isArray(asked) ? elementTexts(exchange.request) : [exchange.request];
  return names.map((operation, index) => {
    const reply = replies[index] ?? [];
    const failed = exchange.failed || (reply.length === 1 && isFailure(valueIn(reply[0] ?? "")));
    return { ...exchange, operation, request: requests[index] ?? [], reply, failed };
  });
}

function elementTexts([text = ""]: readonly string[]): string[][] {
  const value = valueIn(text);
  return Array.isArray(value) ? value.map((element) => [stringify(element)]) : [];
}

/** `JSON.stringify`, which cannot write a `bigint` by itself. */
function stringify(value: Json): string {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(stringify).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${stringify(member)}`)}}`;
}
