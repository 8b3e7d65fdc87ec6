import type { Warn } from "../model/problem.js";

export interface NamedFile {
  readonly name: string;
  readonly text: string;
}

/** Several files as one text, each after a line that names it. That is how quicktype prints them too. */
export function joinFiles(files: readonly NamedFile[]): string {
  return files.map(({ name, text }) => (files.length > 1 ? `// ${name}\n\n${text}` : text)).join("\n");
}

/** The files in a text that `joinFiles` made of several. For any other text there are none. */
export function splitFiles(code: string): NamedFile[] {
  const [before, ...parts] = code.split(/(?:^|\n)\/\/ ([^\s/\\]+\.\w+)\n\n/);
  if (before !== "" || parts.length < 4) return [];
  return parts.flatMap((name, index) => (index % 2 === 0 ? [{ name, text: parts[index + 1] ?? "" }] : []));
}

interface JavaFile {
  readonly name: string;
  /** The package and the imports. */
  readonly statements: readonly string[];
  readonly body: string;
}

function parseJava({ name, text }: NamedFile): JavaFile {
  const lines = text.split("\n");
  const isStatement = (line: string): boolean => /^(package|import) /.test(line);
  const body = lines.filter((line) => !isStatement(line) && !line.startsWith("//"));
  return { name: name.replace(/\.java$/, ""), statements: lines.filter(isStatement), body: body.join("\n").trim() };
}

/** Java allows one public class a file, so in one file the classes become members of the class that it is named for. */
function nestJava(files: readonly NamedFile[], outerName: string): string {
  const classes = files.map(parseJava);
  const statements = [...new Set(classes.flatMap((one) => one.statements))];
  const head = ["package", "import"].map((word) =>
    statements
      .filter((line) => line.startsWith(word))
      .sort()
      .join("\n"),
  );
  const outer = classes.find(({ name }) => name === outerName)?.body ?? `public final class ${outerName} {\n}`;
  const members = classes
    .filter(({ name }) => name !== outerName)
    .map(({ body }) => body.replace(/^public class /m, "public static class ").replace(/^(?=.)/gm, "    "));
  return `${[...head, outer.replace(/\n?\}$/, ""), ...members].filter((part) => part !== "").join("\n\n")}\n}\n`;
}

/** Makes generated code of several files valid as the one file `file`. Where that cannot be done, it only warns. */
export function fitToFile(code: string, file: string, warn: Warn): string {
  const files = splitFiles(code);
  if (files.length === 0) return code;
  const [, className] = /(?:^|[\\/])([\p{L}_$][\p{L}\p{N}_$]*)\.java$/u.exec(file) ?? [];
  if (className !== undefined && files.every(({ name }) => name.endsWith(".java"))) return nestJava(files, className);
  warn({
    code: "file",
    file,
    message: `holds ${files.length} files, each after a comment with its name; split it before compiling`,
  });
  return code;
}
