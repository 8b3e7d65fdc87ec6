// Vue, Svelte and Astro keep their TypeScript in a block within the file.
import type { Destination, Insertion, Merged, PasteGenerator } from "./insertion.js";
import { namesUsedIn } from "./outline.js";
import { pasteTypeScript } from "./typescript.js";

export type Framework = "vue" | "svelte" | "astro";

interface ScriptBlock {
  /** The extent of its code. */
  readonly start: number;
  readonly end: number;
  /** Those of its `<script>` tag. Astro's front matter has none. */
  readonly attributes?: string;
}

function scriptBlocks(text: string, framework: Framework): ScriptBlock[] {
  const pattern = /<!--[\s\S]*?-->|<script((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)>([\s\S]*?)<\/script\s*>/dg;
  const tags = [...text.matchAll(pattern)].flatMap(({ 1: attributes = "", indices }): ScriptBlock[] => {
    const [start, end] = indices?.[2] ?? [];
    const holdsCode = !/\b(src\s*=|is:inline|type\s*=\s*["']?\w+\/)/.test(attributes);
    return start === undefined || end === undefined || !holdsCode ? [] : [{ start, end, attributes }];
  });
  const [start, end] = (framework === "astro" && /^\s*---(\r?\n[\s\S]*?)(?<=\n)---/d.exec(text)?.indices?.[1]) || [];
  return start === undefined || end === undefined ? tags : [{ start, end }, ...tags];
}

/** The names that the scripts use, and those in the markup's tags, braces and bound attributes. */
export function namesUsedInComponent(text: string, framework: Framework): Set<string> {
  const scripts = scriptBlocks(text, framework).map(({ start, end }) => text.slice(start, end));
  const markup = scripts.reduce((rest, script) => rest.replace(script, ""), text);
  const code = [...markup.matchAll(/<([A-Z]\w*)|\{([^}]*)|\s(?:[:@#]|v-)[\w:.-]*="([^"]*)/g)].map((match) =>
    match.slice(1).join(""),
  );
  return new Set([...scripts, ...code].flatMap((part) => [...namesUsedIn(part)]));
}

/** `<script setup>` and Svelte's instance script are the body of a function, where nothing is exported. */
function isModule({ attributes }: ScriptBlock, framework: Framework): boolean {
  if (framework === "vue") return !/\ssetup\b/.test(attributes ?? "");
  return framework === "svelte" && /\bmodule\b/.test(attributes ?? "");
}

/** Pastes into the block at the cursor, else the first. A component with no script gets one. */
export async function pasteIntoComponent(
  generate: PasteGenerator,
  name: string,
  destination: Destination,
  framework: Framework,
  indent: string,
): Promise<Merged> {
  const { text, cursor, eol } = destination;
  const blocks = scriptBlocks(text, framework);
  // Astro's script tags are for the browser, so a paste from the markup belongs in the front matter.
  const first = blocks.find(({ attributes }) => framework !== "astro" || attributes === undefined);
  const block = blocks.find(({ start, end }) => start <= cursor && cursor <= end) ?? first;
  const opening = block && /^[ \t]*\r?\n/.exec(text.slice(block.start, block.end))?.[0];
  const start = (block?.start ?? 0) + (opening?.length ?? 0);
  const code = block === undefined ? "" : text.slice(start, block.end);
  const margin = /^[ \t]*(?=\S)/m.exec(code)?.[0] ?? (framework === "svelte" ? indent : "");
  const within = {
    ...destination,
    text: code,
    cursor: cursor < start ? code.length : Math.min(cursor - start, code.length),
  };
  const merged = await pasteTypeScript(generate, name, within, {
    margin,
    exports: block !== undefined && isModule(block, framework),
  });

  if (block === undefined) {
    const [open, close] =
      framework === "astro"
        ? ["---", "---"]
        : [`<script${framework === "vue" ? " setup" : ""} lang="ts">`, "</script>"];
    const script = open + eol + merged.insertions.map((one) => one.text).join("") + close + eol;
    return { ...merged, insertions: [{ offset: 0, text: text === "" ? script : script + eol }] };
  }
  // Vue wants one language in all the blocks of a file.
  const untyped = blocks.filter(({ attributes }) => framework !== "astro" && !/\slang\s*=/.test(attributes ?? ""));
  const insertions: Insertion[] = [
    ...untyped.map((one) => ({ offset: one.start - 1, text: ' lang="ts"' })),
    ...(opening ? [] : [{ offset: start, text: eol }]),
    ...merged.insertions.map((one) => ({ ...one, offset: start + one.offset })),
  ];
  return { ...merged, insertions: insertions.sort((one, other) => one.offset - other.offset) };
}
