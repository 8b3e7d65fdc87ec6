/** A comment, or in the group a token: a string, a word or one sign. */
const tokenPattern =
  /\/\*[\s\S]*?\*\/|\/\/.*|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?[\p{ID_Continue}$.\u200c\u200d]+|\S)/gu;

/** A cursor over a declaration in TypeScript or Kotlin. Reading past its end throws a `SyntaxError`. */
export class Tokens {
  private readonly matches: RegExpMatchArray[];
  position = 0;

  constructor(source: string) {
    this.matches = [...source.matchAll(tokenPattern)].filter((match) => match[1] !== undefined);
  }

  peek(ahead = 0): string | undefined {
    return this.matches[this.position + ahead]?.[0];
  }

  next(): string {
    const token = this.peek();
    if (token === undefined) throw new SyntaxError("The statement ends early");
    this.position++;
    return token;
  }

  take(token: string): boolean {
    const found = this.peek() === token;
    if (found) this.position++;
    return found;
  }

  /** The items up to a closing bracket, with `,` or `;` between them. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.take(",")) this.take(";");
    }
    return items;
  }

  /** The source from a token to here, on one line. */
  textFrom(start: number): string {
    let [text, end] = ["", Number.POSITIVE_INFINITY];
    for (const { 0: token, index = 0 } of this.matches.slice(start, this.position)) {
      const spaced = index > end && !/[<([]$/.test(text) && !/^[>)\]]/.test(token);
      text += spaced ? ` ${token}` : token;
      end = index + token.length;
    }
    return text;
  }
}

/** A comment, a string, a spread, or a word with any dot before it. */
export const namePattern = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|\.\.\.|\.?[\p{ID_Continue}$]+/gu;

/** The words in a piece of code, aside from strings, comments and what follows a dot. */
export function namesIn(text: string): string[] {
  return (text.match(namePattern) ?? []).filter((word) => !/^["/.]/.test(word));
}
