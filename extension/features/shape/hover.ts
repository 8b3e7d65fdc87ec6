import {
  type CancellationToken,
  type Disposable,
  Hover,
  languages,
  MarkdownString,
  type Position,
  type TextDocument,
} from "vscode";
import { sampleAt } from "../../models/live.js";
import { recipeOf } from "../../models/recipes.js";
import { rangeOf } from "../../ui/editors.js";
import { quietly } from "../../ui/messages.js";
import { escapeMarkdown } from "../../ui/text.js";
import { inspectWorker } from "../../worker/shared.js";

async function hoverAt(
  document: TextDocument,
  position: Position,
  skip: CancellationToken,
): Promise<Hover | undefined> {
  const offset = document.offsetAt(position);
  const sample = await sampleAt(document, offset);
  if (sample === undefined) return undefined;
  const pointer = { recipe: await recipeOf(sample.source), text: sample.text, offset };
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
    languages.registerHoverProvider("*", {
      provideHover: (document, position, token) => quietly(() => hoverAt(document, position, token)),
    }),
  ];
}
