import { settingsManifest } from "../../extension/settings-manifest.js";
import { projectSchema } from "./schema.js";
import { languagesReference, optionsReference, rulesReference } from "./tables.js";

function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** Replaces what stands between `<!-- derived: NAME -->` and `<!-- /derived -->`. */
function fill(page: string, name: string, content: string): string {
  const section = new RegExp(`(<!-- derived: ${name} -->)[^]*?(<!-- /derived -->)`);
  if (!section.test(page))
    throw new Error(`The page lacks the markers <!-- derived: ${name} --> and <!-- /derived -->`);
  return page.replace(section, (_, open, close) => `${open}\n\n${content}\n\n${close}`);
}

function withSettings(text: string): string {
  const manifest = JSON.parse(text) as { contributes: object };
  return asJson({ ...manifest, contributes: { ...manifest.contributes, configuration: settingsManifest() } });
}

/** For each file that derives from the definitions: what it should hold, given what it holds. */
export const derivedFiles: Readonly<Record<string, (current: string) => string>> = {
  "schemas/modelsmith.schema.json": () => asJson(projectSchema()),
  "package.json": withSettings,
  "docs/options.md": (page) => fill(page, "options", optionsReference()),
  "docs/languages.md": (page) => fill(page, "languages", languagesReference()),
  "docs/rules.md": (page) => fill(page, "rules", rulesReference()),
};
