import type { Hints } from "../../infer/hints.js";
import type { Scalar } from "../../model/json.js";
import type { Model, Type } from "../../model/model.js";
import { childrenOf, rootsOf } from "../../model/walk.js";
import { tagsOf } from "../../model/wire.js";
import type { Options } from "../../options/options.js";
import type { RootRules } from "../compile.js";
import { Draft } from "../draft.js";
import type { Entry } from "../entry.js";
import type { Selector, Step } from "../path.js";
import { idsLeadingTo } from "../references.js";
import { type Cursor, type Cursors, descend, distinct, type Move, narrow, stepsLeft } from "./cursor.js";
import { hintsFor } from "./hints.js";
import { Locator } from "./locate.js";

/** Paths multiply in a model with much sharing. Past this many visits for one root, the places left get no hint. */
const MAX_VISITS = 100_000;

/**
 * Whether the samples must be read once without hints, for `hintsAcrossRoots`. Inference keeps places with different
 * hints apart, so `as: "enum"` on the `User` of one root would make that a type of its own.
 */
export function needsHintsAcrossRoots(roots: readonly RootRules[]): boolean {
  return roots.length > 1 && roots.some(({ rules }) => rules.hints !== undefined);
}

/** A path that ends at a shared type counts only if it is about that type, and not about the key that holds it. */
function isAboutType({ step, target: { rules } }: Cursor<Entry>): boolean {
  return step !== undefined || rules.tag !== undefined || ["enum", "map", "object", "tuple"].includes(rules.as ?? "");
}

/**
 * The hints for each root, in which a hint on a shared type holds at every place of that type. `model` is what the
 * samples give without any hint.
 */
export function hintsAcrossRoots(model: Model, roots: readonly RootRules[], options: Options): (Hints | undefined)[] {
  const draft = new Draft(model, options, () => {});
  const own = roots.map(({ rules }) => rules.hinted.map((entry) => ({ ...entry })));
  const locator = new Locator(draft, own);
  const wanted = new Map<number, Cursors<Entry>>();
  for (const [id, cursors] of locator.cursorsByDeclaration()) {
    if (draft.shared.has(id) && cursors.some(isAboutType)) wanted.set(id, cursors.filter(isAboutType));
  }
  const leading = idsLeadingTo(model, wanted.keys());

  return rootsOf(model).map((root, index) => {
    const entries = [...(own[index] ?? [])];
    const enclosing = new Set<number>();
    let visits = 0;

    /** `alive` are the cursors that the entries so far bring to this place. An entry is added for each that lacks. */
    function visit(type: Type, path: readonly Step[], alive: Cursors<Entry>): void {
      const into = (child: Type, selector: Selector, move: Move): void =>
        visit(child, [...path, { ...selector, deep: false }], descend(alive, move));
      const variant = (child: Type, key: string, value?: Scalar): void => {
        const filter: Step = { kind: "filter", key, ...(value !== undefined && { value }), deep: false, inPlace: true };
        visit(
          child,
          [...path, filter],
          narrow(alive, (ownKey, ownValue) => ownKey === key && ownValue === value),
        );
      };
      if (type.kind === "ref") {
        if (!leading.has(type.id) || enclosing.has(type.id) || visits++ > MAX_VISITS) return;
        const lacking = (wanted.get(type.id) ?? []).filter((cursor) => !alive.includes(cursor));
        for (const cursor of lacking) entries.push({ ...cursor.target, steps: [...path, ...stepsLeft(cursor)] });
        enclosing.add(type.id);
        visit(draft.original(type.id).type, path, distinct([...alive, ...lacking]));
        enclosing.delete(type.id);
      } else if (type.kind === "object") {
        for (const { key, type: child } of type.properties) into(child, { kind: "key", key }, { to: "member", key });
        if (type.rest) into(type.rest, { kind: "any" }, { to: "member" });
      } else if (type.kind === "array") into(type.item, { kind: "any" }, { to: "item" });
      else if (type.kind === "map") into(type.value, { kind: "any" }, { to: "member" });
      else if (type.kind === "tuple") {
        for (const [index, item] of type.items.entries()) into(item, { kind: "index", index }, { to: "item", index });
      } else if (type.kind === "shaped") for (const each of type.variants) variant(each.type, each.key);
      else if (type.kind === "tagged") {
        for (const each of type.variants) {
          if (draft.resolve(each).kind === "tagged") visit(each, path, alive);
          else for (const tag of tagsOf(each, type.key, draft.original)) variant(each, type.key, tag);
        }
      } else for (const child of childrenOf(type)) visit(child, path, alive);
    }

    visit({ kind: "ref", id: root.id }, [], locator.startsOf(index));
    return hintsFor(entries);
  });
}
