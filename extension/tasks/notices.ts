// The engine's warnings as the editor shows them: one place each, in a few words, with what would mend it.

import type { Inference } from "../../src/generate.js";
import type { Risk } from "../../src/model/forecast.js";
import type { Problem } from "../../src/model/problem.js";
import type { Options } from "../../src/options/options.js";
import type { RuleName } from "../../src/options/rules.js";
import type { ResolvedCodec } from "../../src/project/environment/codec.js";
import { mismatchOffer, type Offer, setTypeOffer } from "./inspect/offers.js";

export type Fix = { readonly title: string } & (
  | { readonly kind: "rule"; readonly offer: Offer }
  | { readonly kind: "options"; readonly options: Partial<Options> }
  | { readonly kind: "install" | "copy"; readonly command: string }
);

export interface Notice extends Problem {
  /** Short enough for a notification. `message` has the rest. */
  readonly summary: string;
  /** The code is right for the samples, and the next reply may show more. */
  readonly hint?: boolean;
  /** Its place in the samples, as the path of a rule. */
  readonly path?: string;
  readonly fixes: readonly Fix[];
}

/** A longer list is not read. */
const mostNotices = 100;

function shortPath(path: string): string {
  return path.length > 44 ? `…${path.slice(-43)}` : path;
}

function ruleFix(title: string, offer: Omit<Offer, "title">): Fix {
  return { kind: "rule", title, offer: { ...offer, title } };
}

function riskNotice({ kind, path, otherPaths, reason, remedy, root }: Risk, warning: Problem | undefined): Notice {
  const [words, accept] = {
    variant: ["probably has more variants than the samples show", "Accept Other Variants"],
    value: ["probably has more values than the samples show", "Accept Other Values"],
    map: ["may be a map, whose keys change from reply to reply", "Treat as Map"],
  }[kind] as [string, string];
  return {
    ...warning,
    code: "forecast",
    root,
    path,
    hint: true,
    summary: `${shortPath(path)} ${words}`,
    // A reason is a claim, a colon and the counts.
    message: `${path} ${words}: ${reason.replace(/^[^:"]*: /, "")}`,
    fixes: [ruleFix("tag" in remedy ? "Merge Variants" : accept, { path, otherPaths, set: remedy })],
  };
}

function unknownNotice(path: string, warning: Problem): Notice {
  const seen = /(\[\*\]|\.\*)$/.test(path) ? "was never seen with a value" : "was only seen as null";
  return {
    ...warning,
    path,
    hint: true,
    summary: `${shortPath(path)} ${seen}, so its type is unknown`,
    message: `${path} ${seen}, so its type is unknown`,
    fixes: [{ kind: "rule", title: "Set Type...", offer: setTypeOffer(path) }],
  };
}

function libraryFixes(verb: string, command: string | undefined, { codec }: ResolvedCodec): Fix[] {
  const commands: Fix[] =
    command === undefined
      ? []
      : [
          { kind: "install", title: verb, command },
          { kind: "copy", title: "Copy Command", command },
        ];
  return codec === "plain"
    ? commands
    : [...commands, { kind: "options", title: "Use No Library", options: { codec: "plain" } }];
}

function fixesOf({ code, paths, rulePath: path, rule, message }: Problem, resolved: ResolvedCodec): Fix[] {
  if (code === "unsupported-library") return libraryFixes("Upgrade", resolved.upgrade?.command, resolved);
  if (code === "other-input") {
    if (paths?.[0] === "$") return [ruleFix("Read the JSON Inside", { path: "$", set: { as: "json" } })];
    const inputs = { "json-schema": "Read as Schema", openapi: "Read as OpenAPI", har: "Read as Network Log" } as const;
    const input = (Object.keys(inputs) as (keyof typeof inputs)[]).find((name) => message.endsWith(` ${name}`));
    return input === undefined ? [] : [{ kind: "options", title: inputs[input], options: { input } }];
  }
  if (path === undefined || (code !== "rejected-sample" && code !== "unmatched-rule" && code !== "unapplied-rule"))
    return [];
  const remove = ruleFix("Remove the Rule", { path, unset: rule === undefined ? "all" : [rule as RuleName] });
  const fallback =
    code === "rejected-sample" && rule === "as" ? [ruleFix("Add a Fallback...", mismatchOffer(path, 0))] : [];
  return [...fallback, remove];
}

/** The message up to its remedy, which the fixes stand for. */
function summaryOf({ message }: Problem): string {
  const [cause = message] = message.split(/[;.] (?=\S)/);
  return cause.length > 140 ? `${cause.slice(0, 139)}…` : cause;
}

/** All that there is to say of generated code. What is wrong now comes before what may be. */
export function noticesOf(
  { warnings, forecast, roots = [] }: Pick<Inference, "warnings" | "forecast"> & Partial<Pick<Inference, "roots">>,
  resolved: ResolvedCodec,
): Notice[] {
  const { missing, manifest } = resolved;
  const notices: Notice[] = [];
  if (missing !== undefined) {
    const summary = `the model imports ${missing.packages.join(" and ")}, which this project lacks: ${missing.command}`;
    const fixes = libraryFixes("Install", missing.command, resolved);
    notices.push({ code: "missing-library", file: manifest, summary, message: summary, fixes });
  }
  // A saved model's warnings have the library's already.
  const others = resolved.warnings.filter(({ message }) => !warnings.some((one) => one.message === message));
  for (const warning of [...others, ...warnings]) {
    if (warning.code === "missing-library" || warning.code === "forecast" || warning.code === "unknown-type") continue;
    const path = warning.position === undefined ? warning.paths?.[0] : undefined;
    notices.push({ ...warning, path, summary: summaryOf(warning), fixes: fixesOf(warning, resolved) });
  }
  const aboutForecast = warnings.find(({ code }) => code === "forecast");
  const unknowns = warnings.filter(({ code }) => code === "unknown-type");
  const hints = [
    ...forecast.map((risk) => riskNotice(risk, aboutForecast)),
    ...unknowns.flatMap((warning) => (warning.paths ?? []).map((path) => unknownNotice(path, warning))),
  ];
  const withRoot = (notice: Notice): Notice => {
    const root = roots.length > 1 ? roots[notice.root ?? 0] : undefined;
    // Among several roots, `$.note` alone does not say whose it is.
    return root
      ? {
          ...notice,
          request: root.request,
          summary: root.path === "$" ? notice.summary.replace(/^\$/, () => root.name) : notice.summary,
        }
      : notice;
  };
  return [...notices, ...hints.map(withRoot)].slice(0, mostNotices);
}
