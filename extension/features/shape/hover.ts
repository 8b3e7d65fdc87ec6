import {
  type CancellationToken,
  type Disposable,
  Hover,
  languages,
  MarkdownString,
  type Position,
  type TextDocument,
} from "vscode";
import { isSample, recipeOf } from "../../models/recipes.js";
import { rangeOf } from "../../ui/editors.js";
import { quietly } from "../../ui/messages.js";
import { escapeMarkdown } from "../../ui/text.js";
import { inspectWorker } from "../../worker/shared.js";
import { jsonLanguages, textOf } from "../../workspace/files.js";

async function hoverAt(
  document: TextDocument,
  position: Position,
  skip: CancellationToken,
): Promise<Hover | undefined> {
  if (!(await isSample(document.uri))) return undefined;
  const recipe = await recipeOf(document.uri);
  const pointer = { recipe, text: textOf(document), offset: document.offsetAt(position) };
  const found = await inspectWorker.call("describe", pointer, { skip });
  if (found === undefined) return undefined;
  const text = new MarkdownString()
    .appendCodeblock(found.signature, "typescript")
    .appendMarkdown(found.evidence.map(escapeMarkdown).join("  \n"));
  return new Hover(text, rangeOf(document, found.key));
}

/** On a key of a sample: its type, and the evidence for that type. */
export function registerHover(): Disposable[] {
  return [
    languages.registerHoverProvider([...jsonLanguages, "plaintext"], {
      provideHover: (document, position, token) => quietly(() => hoverAt(document, position, token)),
    }),
  ];
}
