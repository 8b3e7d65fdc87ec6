import { keyStep, quoteInPath } from "../model/json.js";
import { append } from "../model/lists.js";
import type { Declaration } from "../model/model.js";
import type { Leaf } from "./paths.js";
import { forecast } from "./thresholds.js";

/** One reference to a declaration, from the declaration `owner`. */
interface Use {
  readonly owner: number;
  readonly steps: string;
  readonly key: string | undefined;
  readonly isLenient: boolean;
}

/** Finds few paths that together match every place of a declaration within one root, and no other place. */
export class PathFinder {
  private readonly uses = new Map<number, Use[]>();
  /** For steps such as `.parent`, the one declaration that they lead to from anywhere, or null if there is none. */
  private readonly targets = new Map<string, number | null>();

  constructor(
    private readonly lookup: (id: number) => Declaration,
    private readonly leavesAt: (id: number) => readonly Leaf[],
    private readonly root: number,
  ) {
    const reached = new Set([root]);
    for (const owner of reached) {
      for (const { type, steps, key, isLenient } of leavesAt(owner)) {
        if (type.kind === "null") continue;
        const target = type.kind === "ref" ? type.id : null;
        const earlier = this.targets.get(steps);
        this.targets.set(steps, earlier === undefined || earlier === target ? target : null);
        if (target === null) continue;
        reached.add(target);
        append(this.uses, target, { owner, steps, key, isLenient });
      }
    }
  }

  /** The paths at which a value that does not fit the declaration fails. None if the root does not hold it. */
  pathsTo(id: number): string[] {
    return this.find(
      id,
      new Map([[this.root, ["$"]]]),
      this.uses.get(id)?.filter(({ isLenient }) => !isLenient),
    );
  }

  /** A rule on a recursive type holds at every depth, so a cycle adds no path: a type has none until it is done. */
  private find(id: number, found: Map<number, string[]>, all = this.uses.get(id) ?? []): string[] {
    const known = found.get(id);
    if (known !== undefined) return known;
    found.set(id, []);
    const bySteps = new Map<string, Use[]>();
    for (const use of all) append(bySteps, use.steps, use);
    const paths = new Set<string>();
    for (const [steps, uses] of bySteps) {
      const isUnique = uses[0]?.key !== undefined && this.targets.get(steps) === id;
      const exact = new Set<string>();
      for (const use of uses) {
        if (exact.size > (isUnique ? 1 : forecast.paths)) break;
        for (const path of this.through(use, found)) exact.add(path);
      }
      // `$..parent` says at once what would take a path for each holder.
      for (const path of isUnique && exact.size > 1 ? [`$.${steps.startsWith(".") ? "" : "."}${steps}`] : exact)
        paths.add(path);
    }
    const first = [...paths].slice(0, forecast.paths);
    found.set(id, first);
    return first;
  }

  private through(use: Use, found: Map<number, string[]>): string[] {
    const filter = this.filterFor(use);
    return this.find(use.owner, found).map(
      (path) => (filter === "" ? path : path.replace(/\[\*\]$/, "") + filter) + use.steps,
    );
  }

  /** A filter is needed only where another variant of the owner's union holds something else under the same key. */
  private filterFor({ owner, steps, key }: Use): string {
    const { type } = this.lookup(owner);
    if (key === undefined || type.kind !== "object") return "";
    const target = (id: number): Leaf | undefined =>
      this.leavesAt(id).find((leaf) => leaf.steps === steps && leaf.type.kind !== "null");
    const own = JSON.stringify(target(owner)?.type);
    for (const use of this.uses.get(owner) ?? []) {
      const union = this.lookup(use.owner).type;
      if (union.kind !== "tagged") continue;
      const differs = union.variants.some(
        ({ id }) => target(id) !== undefined && JSON.stringify(target(id)?.type) !== own,
      );
      const tag = type.properties.find((property) => property.key === union.key)?.type;
      const [value] = tag?.kind === "literal" && tag.values.length === 1 ? tag.values : [];
      if (differs && value !== undefined)
        return `[?@${keyStep(union.key)}==${typeof value === "string" ? quoteInPath(value) : value}]`;
    }
    return "";
  }
}
