import { ModelsmithError, type Problem, type ProblemCode, type Warn } from "../model/problem.js";
import { printable } from "../read/text/report.js";
import type { JsonNode } from "./load/nodes.js";

/** Places that one warning lists. A longer list is not read. */
const listedPlaces = 5;

function placeOf(node: JsonNode): Pick<Problem, "file" | "position"> {
  const { name, document } = node.file;
  const location = document.locate(0, node.path);
  if (location === undefined && node.parent !== undefined) return placeOf(node.parent);
  return { file: name, position: location && document.positionOf((location.key ?? location).offset) };
}

function inFileOrder(nodes: ReadonlySet<JsonNode>): JsonNode[] {
  const placed = [...nodes].map((node) => ({ node, offset: node.file.document.locate(0, node.path)?.offset ?? 0 }));
  placed.sort((one, other) => one.node.file.index - other.node.file.index || one.offset - other.offset);
  return placed.map(({ node }) => node);
}

export function refusal(node: JsonNode, message: string, code: ProblemCode = "invalid-schema"): ModelsmithError {
  return new ModelsmithError({ message, code, ...placeOf(node) });
}

/** Gathers warnings, so that a keyword which stands in 700 places is one warning and not 700. */
export class Warnings {
  private readonly groups = new Map<string, { readonly code: ProblemCode; readonly nodes: Set<JsonNode> }>();

  add(code: ProblemCode, node: JsonNode, message: string): void {
    const group = this.groups.get(message) ?? { code, nodes: new Set() };
    this.groups.set(message, group);
    group.nodes.add(node);
  }

  /** The decoder accepts values that the keyword of the schema at `node` forbids. */
  unenforced(node: JsonNode, keyword: string, effect = "is not enforced"): void {
    this.add("unenforced-keyword", node.child(keyword), `${keyword} ${effect}`);
  }

  report(warn: Warn): void {
    for (const [message, { code, nodes }] of this.groups) {
      const [first, ...others] = inFileOrder(nodes);
      if (first === undefined) continue;
      const places = [first, ...others.slice(0, listedPlaces - 1)].map(({ file, pointer }) =>
        printable(file === first.file ? pointer : `${file.name ?? ""}${pointer}`),
      );
      const more = nodes.size > listedPlaces ? ` and ${nodes.size - listedPlaces} more` : "";
      warn({ message: `${message}. At ${places.join(", ")}${more}`, code, ...placeOf(first) });
    }
  }
}
