// Keys, values and file names come from anywhere. These keep them text in each place where VS Code reads markup.

const zeroWidthSpace = "\u200B";

/** For notifications, prompts, lists and lenses, which turn `[a](b)` into a link and `$(a)` into an icon. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${zeroWidthSpace}(`);
}

/** For hovers. With every punctuation mark escaped, not even a bare address becomes a link. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

/** Text on one line, cut to a length that suits a menu. */
export function shorten(text: string, length = 40): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}

/** A message as a sentence. One that starts with a path or a file's name stays as it is. */
export function capitalized(text: string): string {
  return text.replace(/^\p{Ll}(?=\p{Ll}*[ ,])/u, (letter) => letter.toUpperCase());
}
