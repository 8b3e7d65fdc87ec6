import { dirname } from "pathe";
import type { Environment } from "../../emit/environment.js";
import type { Inference } from "../../generate.js";
import type { Problem } from "../../model/problem.js";
import { sharingLanguageOf } from "../config/groups.js";
import { resolvePath } from "../files/paths.js";
import { changesOf } from "./changes.js";
import { readKotlin } from "./kotlin/read.js";
import { withKotlinAliases } from "./kotlin/write.js";
import { traceLineage, type Versions } from "./lineage.js";
import type { Outline } from "./outline.js";
import { reportChanges } from "./report.js";
import { readTypeScript } from "./typescript/read.js";
import { schemaWriter } from "./typescript/schemas.js";
import { withTypeScriptAliases } from "./typescript/write.js";

export interface GeneratedFile {
  readonly file: string;
  readonly code: string;
}

export interface AliasRequest {
  readonly outputs: readonly GeneratedFile[];
  /** Files that the sync deletes. */
  readonly obsolete: readonly string[];
  readonly shared?: string;
  readonly roots: Versions["roots"];
  readonly inference: Inference;
  readonly environment: Environment;
  readonly prune: boolean;
  /** The text that a file has now, with `\n` for line ends, if Modelsmith generated it. */
  readonly readGenerated: (file: string) => Promise<string | undefined>;
}

/** The files that a relative import may mean. */
function filesBehind(from: string, home: Outline): string[] {
  const path = resolvePath(dirname(home.file), from);
  const stem = path.replace(/\.[cm]?js$/, "");
  return [path, ...[".ts", ".mts", ".cts", ".tsx"].map((ending) => stem + ending)];
}

/** The old files, and the generated files that they import, such as a shared file that is no longer in use. */
async function readOldFiles(
  { outputs, obsolete, readGenerated }: AliasRequest,
  read: (code: string, file: string) => Outline,
): Promise<Map<string, Outline>> {
  const outlines = new Map<string, Outline>();
  const wanted = new Set([...outputs.map(({ file }) => file), ...obsolete]);
  for (const file of wanted) {
    const text = await readGenerated(file);
    if (text === undefined) continue;
    const outline = read(text, file);
    outlines.set(file, outline);
    for (const from of new Set(outline.links.map((link) => link.from))) {
      for (const neighbour of filesBehind(from, outline)) wanted.add(neighbour);
    }
  }
  return outlines;
}

/**
 * Gives each file a deprecated alias for every name that it would stop exporting, and says which names went or changed
 * their meaning.
 */
export async function keepNames(request: AliasRequest): Promise<{ outputs: GeneratedFile[]; warnings: Problem[] }> {
  const { shared, roots, inference, environment, prune } = request;
  const language = sharingLanguageOf(inference.options);
  if (language === undefined) return { outputs: [...request.outputs], warnings: [] };
  const isKotlin = language === "kotlin";
  const read = isKotlin ? readKotlin : readTypeScript;
  const old = await readOldFiles(request, read);
  const current = request.outputs.map((output) => ({ ...output, outline: read(output.code, output.file) }));
  const outlines = current.map(({ outline }) => outline);
  const linked: Versions["linked"] = (from, home) => filesBehind(from, home).flatMap((file) => old.get(file) ?? [])[0];
  const lineage = traceLineage({ before: [...old.values()], after: outlines, linked, roots, isOneScope: isKotlin });
  const compared = current.map((output) => {
    const before = old.get(output.file);
    return { ...output, changes: before && changesOf(lineage, before, output.outline) };
  });
  const values = prune || isKotlin ? [] : compared.flatMap(({ changes }) => changes?.values ?? []);
  const settings = { outlines, shared, environment, schemaOf: await schemaWriter(inference, environment, values) };

  const warnings: Problem[] = [];
  const outputs = compared.map(({ file, code, outline, changes }) => {
    if (changes === undefined) return { file, code };
    const pruned = { code, lost: [...new Set([...changes.types, ...changes.values].map(({ name }) => name))] };
    const written = prune
      ? pruned
      : isKotlin
        ? withKotlinAliases(code, changes)
        : withTypeScriptAliases(code, outline, changes, settings);
    warnings.push(...reportChanges(file, changes, written.lost));
    return { file, code: written.code };
  });
  return { outputs, warnings };
}
