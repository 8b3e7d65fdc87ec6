import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Uri, workspace } from "vscode";
import { isInside } from "../../../src/project/files.js";
import { type Input, sampleOf } from "../../models/arguments.js";
import { loaded } from "../../workspace/files.js";
import { refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";

/** `OrderLine` as `order-line`. */
export function fileStem(name: string): string {
  const spaced = name.replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3-$2$4");
  return spaced.replace(/[^\p{L}\d]+/gu, "-").toLowerCase();
}

/** `stem.json`, or else the first of `stem-2.json` and so on that is not in the folder. */
function freePath(folder: string, stem: string): string {
  for (let count = 1; ; count++) {
    const path = `${stem}${count === 1 ? "" : `-${count}`}.json`;
    if (!existsSync(resolve(folder, path))) return path;
  }
}

/** A sample as a file that a project can name. Nothing is written until `store` is called. */
export interface SampleFile {
  readonly file: string;
  store(): Promise<void>;
}

export interface SamplePlace {
  /** The project's folder, which the other two are relative to. */
  readonly folder: string;
  /** The path to propose, without `.json`. */
  readonly stem: string;
  readonly given?: string;
}

/**
 * A file of the workspace is a sample where it is. A selection, untitled JSON or a file from elsewhere would be missing
 * from a colleague's checkout, so the user is asked where to keep a copy.
 */
export async function sampleFileFor(input: Input, { folder, stem, given }: SamplePlace): Promise<SampleFile> {
  const { uri, range } = input;
  const root = workspace.getWorkspaceFolder(Uri.file(folder));
  const near = isInside(folder, uri.fsPath) || (root !== undefined && root === workspace.getWorkspaceFolder(uri));
  if (uri.scheme === "file" && range === undefined && near) {
    return {
      file: uri.fsPath,
      async store() {
        const document = loaded(uri);
        if (document?.isDirty && !(await document.save())) refuse("the sample could not be saved");
      },
    };
  }

  const { content } = await sampleOf(input);
  const fault = (path: string): string | undefined => {
    if (!isInside(folder, resolve(folder, path))) return `${path} is outside the folder of modelsmith.json`;
    return existsSync(resolve(folder, path)) ? `${path} already exists` : undefined;
  };
  const prompt = "Where to keep this JSON, relative to modelsmith.json";
  const path = given ?? (await askText({ title: "Save the Sample", prompt, value: freePath(folder, stem), fault }));
  const file = resolve(folder, path);
  return {
    file,
    async store() {
      const problem = fault(path);
      if (problem !== undefined) refuse(`the sample ${problem}`);
      await workspace.fs.createDirectory(Uri.file(dirname(file)));
      if (content === undefined) await workspace.fs.copy(uri, Uri.file(file));
      else await workspace.fs.writeFile(Uri.file(file), Buffer.from(content));
    },
  };
}
