import { isObject, keyStep } from "../model/json.js";
import { ModelsmithError, type Problem, type Warn } from "../model/problem.js";
import type { RuleSet } from "../options/rules.js";
import { parsePath, showPath } from "../rules/path.js";
import type { InputRoot } from "./sampled-roots.js";

/** `$.Order`, `$['Order']`, `$.*` or `$[*]`, at the start of a path. */
const firstStep = /^\$(?:\.?\[\s*(?:\*|'[^']*'|"[^"]*")\s*\]|\.[^\s.[]+)/;

/** Where an entry of a root's rules was written. */
interface Origin {
  readonly path: string;
  /** Undefined for the rules that stand beside all requests. */
  readonly request: number | undefined;
}

/**
 * Deals rules out to roots. Where one set of rules serves several roots, its paths treat them as the keys of one object:
 * `$.GetUserResponse.id` is `$.id` of that root, and `$.*.id` and `$..id` hold for each. The engine sees every root's
 * paths start at `$`, so this also spells its problems back as the user wrote them.
 */
export class RulesByRoot {
  /** For each root, its rules. */
  readonly sets: unknown[];
  private readonly origins: Map<string, Origin>[];
  /** For an entry that went to several roots, in how many it may yet match something. */
  private readonly chances = new Map<Origin, number>();

  constructor(
    private readonly roots: readonly InputRoot[],
    ofRequests: readonly (RuleSet | undefined)[],
    private readonly ofAll: RuleSet | undefined,
    private readonly warn: Warn,
  ) {
    this.sets = roots.map(({ isPart, request }) => (isPart ? {} : (ofRequests[request] ?? {})));
    this.origins = roots.map(() => new Map());
    for (const [request, rules] of ofRequests.entries()) {
      const parts = roots.flatMap((root, index) => (root.isPart && root.request === request ? [index] : []));
      if (parts.length > 0) this.deal(rules, parts, request);
    }
    this.deal(ofAll, [...roots.keys()], undefined);
  }

  /** How the paths of rules for a root begin. */
  pathOf(index: number): string {
    const root = this.roots[index];
    return root?.isPart || (root && this.ofAll !== undefined) ? `$${keyStep(root.name)}` : "$";
  }

  /** A problem of the engine's, in the user's terms. Undefined where a rule misses one root but may match in another. */
  respell(problem: Problem, fallbackRoot = 0): Problem | undefined {
    const { root = fallbackRoot, rulePath, paths, code } = problem;
    if (rulePath === undefined && paths === undefined) return problem;
    const origin = this.origins[root]?.get(rulePath ?? "");
    if (origin !== undefined && code === "unmatched-rule") {
      const left = (this.chances.get(origin) ?? 1) - 1;
      this.chances.set(origin, left);
      if (left > 0) return undefined;
    }
    const start = this.pathOf(root);
    if (this.roots.length === 1 && start === "$") return problem;
    return {
      ...problem,
      root,
      request: origin ? origin.request : this.roots[root]?.request,
      ...(origin && { rulePath: origin.path }),
      ...(paths && { paths: paths.map((path) => start + path.slice(1)) }),
    };
  }

  private deal(rules: RuleSet | undefined, candidates: readonly number[], request: number | undefined): void {
    if (rules === undefined) return;
    if (!isObject(rules)) {
      // The compiler of rules has the words for this.
      for (const index of candidates) this.sets[index] = rules;
      return;
    }
    const entries = Object.keys(rules).map((path) => ({ path, ...this.targetsOf(path, candidates, request) }));
    // An entry for one root overrules an entry for all.
    for (const { path, rest, targets } of entries.sort((one, other) => one.targets.length - other.targets.length)) {
      const origin = { path, request };
      this.chances.set(origin, targets.length);
      for (const index of targets) {
        const set = this.sets[index];
        if (!isObject(set)) continue;
        const [given, earlier] = [rules[path], set[rest]];
        this.sets[index] = { ...set, [rest]: isObject(given) && isObject(earlier) ? { ...given, ...earlier } : given };
        if (earlier === undefined) this.origins[index]?.set(rest, origin);
      }
    }
  }

  private targetsOf(
    rulePath: string,
    candidates: readonly number[],
    request: number | undefined,
  ): { rest: string; targets: readonly number[] } {
    const [step] = parsePath(rulePath);
    if (step?.deep) return { rest: rulePath, targets: candidates };
    const rest = rulePath.replace(firstStep, "$");
    if (step?.kind === "any") return { rest, targets: candidates };
    const names = candidates.map((index) => this.roots[index]?.name);
    const targets = candidates.filter((_, at) => step?.kind === "key" && names[at] === step.key);
    if (targets.length > 0) return { rest, targets };

    const listed = names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
    const message = `rule ${showPath(rulePath)}: this input has several roots, so a path begins with the name of one, as in $.${names[0]}, or with $.* for all. They are ${listed}`;
    if (step?.kind !== "key") throw new ModelsmithError({ code: "invalid-rule", message, rulePath, request });
    this.warn({ code: "unmatched-rule", message, rulePath, request });
    return { rest, targets };
  }
}
