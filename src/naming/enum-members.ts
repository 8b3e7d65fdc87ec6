import { isIdentifier, pascal, wordsOf } from "./words.js";

const symbolNames: Readonly<Record<string, string>> = {
  "+": "Plus",
  "-": "Minus",
  "*": "Star",
  "/": "Slash",
  "%": "Percent",
  "<": "Less",
  ">": "Greater",
  "=": "Equals",
  "!": "Not",
  "&": "And",
  "|": "Or",
  "^": "Caret",
  "~": "Tilde",
  "?": "Question",
  ".": "Dot",
  "#": "Sharp",
  "@": "At",
  $: "Dollar",
};

/** A value as a name. Symbols are spelled out where they are all there is, or with `always`. */
export function spell(value: string, always = false): string {
  const plain = pascal(wordsOf(value));
  if (plain !== "" && !always) return plain;
  const spelled = pascal(wordsOf(value.replace(/[^\p{L}\p{N}]/gu, (symbol) => ` ${symbolNames[symbol] ?? ""} `)));
  return spelled || (value === "" ? "Empty" : "Other");
}

/** A distinct identifier for each value of an enum: `in-review` gives `InReview`, and `C++` beside `C` `CPlusPlus`. */
export function enumMemberNames(values: readonly string[]): string[] {
  const plain = values.map((value) => spell(value));
  const uses = new Map<string, number>();
  for (const name of plain) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set<string>();
  return values.map((value, index) => {
    const spelled = uses.get(plain[index] ?? "") === 1 ? (plain[index] ?? "") : spell(value, true);
    const stem = isIdentifier(spelled) ? spelled : `_${spelled}`;
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
    taken.add(name);
    return name;
  });
}
