import { append } from "../model/lists.js";
import { ModelsmithError, type Problem, type Warn } from "../model/problem.js";
import { typeNameFrom } from "../naming/root-name.js";
import { singular } from "../naming/singular.js";
import { wordsOf } from "../naming/words.js";
import type { Options } from "../options/options.js";
import type { ReadHooks } from "../read/read.js";
import type { Source } from "../read/source.js";
import type { Unusable } from "./bodies.js";
import { type Exchange, type Log, readLog } from "./exchanges.js";
import { filterOf } from "./filter.js";
import { nameRoutes, type Route, type RouteName } from "./names.js";
import { parameter, templatesOf } from "./templates.js";

/** The exchanges of a network log that have one method and path, or one GraphQL operation. */
export interface Endpoint {
  readonly host: string;
  readonly method: string;
  /** Such as `/v1/users/{id}`. */
  readonly path: string;
  readonly operation?: string;
  /** How many exchanges the log has. */
  readonly count: number;
  /** The names of the types that it gives. */
  readonly roots: readonly string[];
  /** The item of the option `include` that picks just this endpoint. */
  readonly filter: string;
}

/** The replies, the errors or the request bodies of one endpoint. */
export interface LogRoot {
  readonly name: string;
  /** What to call its type, if other places have it too. */
  readonly noun: string;
  /** Each is one JSON value. */
  readonly texts: readonly string[];
}

interface RouteTraffic extends Route {
  readonly exchanges: Exchange[];
}

/** The endpoints of network logs that answered or took JSON. Throws a `ModelsmithError` if there are none. */
export async function listEndpoints(
  sources: readonly Source[],
  options: Partial<Pick<Options, "include">> = {},
): Promise<{ endpoints: Endpoint[]; warnings: Problem[] }> {
  const warnings: Problem[] = [];
  const groups = await readGroups(sources, options.include ?? "", { warn: (problem) => warnings.push(problem) });
  const endpoints = groups.map(({ host, method, template, operation, exchanges, roots }): Endpoint => {
    const path = `/${template.join("/")}`;
    const filter = `${method} ${host}${path}${operation === undefined ? "" : `#${operation}`}`;
    const names = roots.map(({ name }) => name);
    return { host, method, path, ...(operation && { operation }), count: exchanges.length, roots: names, filter };
  });
  return { endpoints, warnings };
}

/** The roots that network logs give. Throws a `ModelsmithError` if there are none. */
export async function readLogRoots(sources: readonly Source[], include: string, hooks: ReadHooks): Promise<LogRoot[]> {
  return (await readGroups(sources, include, hooks)).flatMap(({ roots }) => roots);
}

async function readGroups(
  sources: readonly Source[],
  include: string,
  hooks: ReadHooks,
): Promise<(RouteTraffic & { roots: LogRoot[] })[]> {
  const log = await readLog(sources, hooks);
  const isIncluded = filterOf(include);
  const byHost = new Map<string, Exchange[]>();
  for (const exchange of log.exchanges) append(byHost, exchange.host, exchange);

  const byRoute = new Map<string, RouteTraffic>();
  for (const exchanges of byHost.values()) {
    const templates = templatesOf(exchanges);
    for (const exchange of exchanges) {
      const { method, host, operation } = exchange;
      const template = templates.get(exchange) ?? [];
      if (!isIncluded({ ...exchange, template })) continue;
      // A client may send one operation by GET and by POST.
      const key = [host, template.join("/"), operation ?? method].join(" ");
      const group = byRoute.get(key) ?? { method, host, template, operation, exchanges: [] };
      byRoute.set(key, group);
      group.exchanges.push(exchange);
    }
  }

  const file = sources.length === 1 ? sources[0]?.name : undefined;
  const skipped = log.skipped.filter(isIncluded);
  if (byRoute.size === 0) throw nothingToModel(file, include, [...byHost.keys()], skipped);
  warnOfSkipped(file, skipped, hooks.warn);
  // The order of a visit must not change the output.
  const groups = [...byRoute].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, group]) => group);
  const names = nameRoutes(groups);
  return groups.map((group, index) => ({ ...group, roots: rootsOf(group, names[index] as RouteName) }));
}

function rootsOf({ method, template, operation, exchanges }: RouteTraffic, { stem, noun }: RouteName): LogRoot[] {
  const replies = (failed: boolean): string[] => exchanges.flatMap((one) => (one.failed === failed ? one.reply : []));
  const one = typeNameFrom(singular(wordsOf(noun)));
  // `POST /issues` answers with one issue.
  const isAboutOne = method !== "GET" && operation === undefined && template.at(-1) !== parameter;
  return [
    { name: `${stem}Request`, noun: `${one}Input`, texts: exchanges.flatMap(({ request }) => request) },
    { name: `${stem}Response`, noun: isAboutOne ? one : noun, texts: replies(false) },
    { name: `${stem}Error`, noun: "ApiError", texts: replies(true) },
  ].filter(({ texts }) => texts.length > 0);
}

const reasons: Readonly<Record<Unusable, string>> = {
  "not-json": "not JSON",
  missing: "saved without the body",
  broken: "cut short or broken",
};

/** Such as `12 not JSON, 1 saved without the body`. */
function tally(skipped: Log["skipped"]): string {
  return Object.entries(reasons)
    .map(([reason, words]) => ({ words, count: skipped.filter((one) => one.reason === reason).length }))
    .flatMap(({ words, count }) => (count === 0 ? [] : [`${count} ${words}`]))
    .join(", ");
}

function warnOfSkipped(file: string | undefined, skipped: Log["skipped"], warn: Warn): void {
  if (skipped.length === 0) return;
  const replies = skipped.length === 1 ? "1 reply" : `${skipped.length} replies`;
  warn({ code: "skipped-input", file, message: `skipped ${replies} of the log: ${tally(skipped)}` });
}

function nothingToModel(
  file: string | undefined,
  include: string,
  hosts: readonly string[],
  skipped: Log["skipped"],
): ModelsmithError {
  if (hosts.length > 0) {
    const message = `include ${JSON.stringify(include)} matches nothing; the log has JSON from ${hosts.slice(0, 10).join(", ")}`;
    return new ModelsmithError({ code: "invalid-option", file, message });
  }
  const found = skipped.length === 0 ? "" : ` (replies: ${tally(skipped)})`;
  const message = `the log has no JSON body${found}. Open the network panel first, reload the page, and save the log with its content`;
  return new ModelsmithError({ code: "skipped-input", file, message });
}
