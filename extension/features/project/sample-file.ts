import { dirname } from "pathe";
import { workspace } from "vscode";
import { isInside, resolvePath } from "../../../src/project/files/paths.js";
import { isYaml } from "../../../src/read/source.js";
import { type Input, sampleOf } from "../../models/inputs.js";
import { refuse } from "../../ui/messages.js";
import { askText } from "../../ui/prompts.js";
import { exists } from "../../workspace/file-system.js";
import { isStored, loaded, nameOf, uriOf } from "../../workspace/files.js";

/** `stem.json`, or else the first of `stem-2.json` and so on that is not in the folder. */
async function freeSamplePath(folder: string, stem: string, ending: string): Promise<string> {
  for (let count = 1; ; count++) {
    const path = `${stem}${count === 1 ? "" : `-${count}`}.${ending}`;
    if (!(await exists(resolvePath(folder, path)))) return path;
  }
}

/** A sample as a file that a project can name. Nothing is written until `store` is called. */
export interface SampleFile {
  readonly file: string;
  store(): Promise<void>;
}

export interface SampleLocation {
  /** The project's folder, which the other two are relative to. */
  readonly folder: string;
  /** The path to propose, without its ending. */
  readonly stem: string;
  readonly given?: string;
}

/**
 * A file of the workspace is a sample where it is. A selection, untitled JSON or a file from elsewhere would be missing
 * from a colleague's checkout, so the user is asked where to keep a copy.
 */
export async function sampleFileFor(input: Input, { folder, stem, given }: SampleLocation): Promise<SampleFile> {
  const { uri, part } = input;
  const root = workspace.getWorkspaceFolder(uriOf(folder));
  const near = isInside(folder, nameOf(uri)) || (root !== undefined && root === workspace.getWorkspaceFolder(uri));
  if (isStored(uri) && part === undefined && near) {
    return {
      file: nameOf(uri),
      async store() {
        const document = loaded(uri);
        if (document?.isDirty && !(await document.save())) refuse("the sample could not be saved");
      },
    };
  }

  const sample = await sampleOf(input);
  const content = sample.content?.slice(part?.offset);
  const ending = isYaml(sample) ? "yaml" : /\.har$/i.test(sample.name) ? "har" : "json";
  const fault = async (path: string): Promise<string | undefined> => {
    if (!isInside(folder, resolvePath(folder, path))) return `${path} is outside the folder of modelsmith.json`;
    return (await exists(resolvePath(folder, path))) ? `${path} already exists` : undefined;
  };
  const prompt = "Where to keep this JSON, relative to modelsmith.json";
  const path =
    given ??
    (await askText({ title: "Save the Sample", prompt, value: await freeSamplePath(folder, stem, ending), fault }));
  const file = resolvePath(folder, path);
  return {
    file,
    async store() {
      const problem = await fault(path);
      if (problem !== undefined) refuse(`the sample ${problem}`);
      await workspace.fs.createDirectory(uriOf(dirname(file)));
      if (content === undefined) await workspace.fs.copy(uri, uriOf(file));
      else await workspace.fs.writeFile(uriOf(file), new TextEncoder().encode(content));
    },
  };
}
