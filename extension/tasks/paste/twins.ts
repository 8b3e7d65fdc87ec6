// A file may have a model's type already under another name: an earlier paste made `FeedEvent`, and this one would make
// an `InboxEvent` just like it.
import type { Generation } from "../../../src/generate.js";
import { leavesOf } from "../../../src/infer/paths.js";
import type { Model } from "../../../src/model/model.js";
import { lookupIn, rootOf } from "../../../src/model/walk.js";
import { wordsOf } from "../../../src/naming/words.js";
import { essence } from "./outline.js";
import type { OutlinedFile } from "./placement.js";

export interface Twin {
  /** The path of a rule for the model's type. */
  readonly path: string;
  /** The name of the file's. */
  readonly name: string;
}

/** The shortest path to each declaration, by its id. */
function pathsIn(model: Model): Map<number, string> {
  const lookup = lookupIn(model);
  const paths = new Map([[rootOf(model).id, "$"]]);
  for (const [id, path] of paths) {
    for (const { type, steps } of leavesOf(lookup(id)))
      if (type.kind === "ref" && !paths.has(type.id)) paths.set(type.id, path + steps);
  }
  return paths;
}

/** The types that the file declares in the same words. Equal keys alone make no entity, so the names must end alike too. */
export function twinsOf({ model, parts }: Generation, { text, statements }: OutlinedFile): Twin[] {
  const noun = (name: string): string | undefined => wordsOf(name.replace(/\d+$/, "")).at(-1)?.toLowerCase();
  const declared = new Set(statements.flatMap(({ names }) => names));
  return [...pathsIn(model)].slice(1).flatMap(([id, path]) => {
    const own = lookupIn(model)(id).name;
    const block = declared.has(own) ? undefined : parts?.blocks.find(({ name }) => name === own);
    const twin = statements.find(({ names: [name = ""], start, end }) => {
      return (
        block && noun(name) === noun(own) && essence(block.text).replace(own, name) === essence(text.slice(start, end))
      );
    });
    return twin?.names[0] === undefined ? [] : { path, name: twin.names[0] };
  });
}
