import { paste } from "../../extension/tasks/paste/paste.js";
import { job } from "./job.js";

const repo = '{"id":1,"seen_at":"2026-03-01T10:00:00Z","owner":{"login":"a"},"tags":["x"],"big":12345678901234567890}';

/** Pastes at the `‸` in a file, or at its end. `more` has the JSON, and what else is known of the file. */
export async function pasteInto(marked, codec, name = "Repo", { json = repo, ...more } = {}) {
  const text = marked.replace("‸", "");
  const offset = marked.includes("‸") ? marked.indexOf("‸") : text.length;
  const recipe = { samples: [{ name: "", content: json }], name, options: { codec } };
  const file = { text, language: "typescript", ...more };
  const { insertions } = await paste({ recipe, file, offset, layout: { indent: "  ", eol: "\n" } }, job);
  return insertions.reduceRight((all, one) => all.slice(0, one.offset) + one.text + all.slice(one.offset), text);
}
