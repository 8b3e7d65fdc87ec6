// Saving a whole API: a model for each root of a folder, or one for all the endpoints of a network log.

import type { Uri } from "vscode";
import { childOf, relativePath, resolvePath } from "../../../src/project/files/paths.js";
import type { Arguments } from "../../models/arguments.js";
import { fileOf, inputsOfSource } from "../../models/drafts.js";
import { extensionOf, fileStem, proposeName } from "../../models/naming.js";
import type { Change } from "../../tasks/project/jsonc-edit.js";
import { columnBeside } from "../../ui/editors.js";
import { refuse } from "../../ui/messages.js";
import { askName } from "../../ui/prompts.js";
import { runWithProgress } from "../../worker/progress.js";
import { fileNameOf, loaded, uriOf } from "../../workspace/files.js";
import { linksIn } from "../../workspace/projects.js";
import { askOutFolder, folderRecipeFor, generatedFolderOf } from "../generate/folder.js";
import { entryFor, nameFault, projectFor, record, saveTitle, warnOfSecrets } from "./record.js";
import { sampleFileFor } from "./sample-file.js";

export async function saveFolder(source: Uri, given: Arguments): Promise<Uri | undefined> {
  const project = await projectFor(fileOf(source), given);
  const isUnchanged = given.out === undefined && given.rules === undefined && given.options === undefined;
  const earlier = generatedFolderOf(source);
  let recipe = isUnchanged ? earlier?.recipe : undefined;
  if (recipe === undefined) {
    const out =
      given.out === undefined
        ? await askOutFolder(source, given.options ?? {}, saveTitle)
        : resolvePath(project.folder, given.out);
    recipe = await folderRecipeFor(source, given, out);
  }
  const { from, folder, options, rules, rulesOf } = recipe;
  if (Object.keys(rules ?? {}).length > 0)
    refuse("saved models have their own rules; save them first, then add these to each");
  const code = await runWithProgress(`Reading ${fileNameOf(source)}`, "generateFolder", {
    ...recipe,
    options: { ...project.options, ...options },
  });
  const inProject = (path: string): string => relativePath(project.folder, path);

  const entries: object[] = [];
  const hasParts = code.input === "har" || code.input === "openapi";
  const shared =
    code.files.find(({ file }) => /\/shared\.\w+$/i.test(file))?.file ??
    childOf(folder, `shared.${extensionOf(options)}`);
  for (const [index, { key, name: root, samples }] of code.requests.entries()) {
    const name = hasParts
      ? (given.name ??
        (await askName(saveTitle, await proposeName(source), { fault: (typed) => nameFault(project, typed, options) })))
      : root;
    const kept =
      from === undefined
        ? await Promise.all(
            inputsOfSource(source).map((input) =>
              sampleFileFor(input, { folder: project.folder, stem: `samples/${fileStem(name)}`, given: given.sample }),
            ),
          )
        : [];
    const files = from === undefined ? kept.map(({ file }) => file) : samples;
    if (code.input === "har") for (const log of files) await warnOfSecrets(log, project);
    for (const sample of kept) await sample.store();
    const out = hasParts
      ? `${inProject(folder)}/`
      : inProject(code.files.filter(({ file }) => file !== shared)[index]?.file ?? shared);
    entries.push({
      ...(await entryFor(project, { name, files, out, options, rules: rulesOf[key] })),
      ...(!hasParts && { shared: inProject(shared) }),
    });
  }
  const indexes = entries.map((_, count) => linksIn(project).length + count);
  const changes = indexes.map((index, count): Change => ({ path: ["models", index], value: entries[count] }));
  return record(project, changes, indexes, columnBeside(source), ({ file, current }) =>
    Boolean(
      earlier?.code.files.some((one) => one.file === file && one.text === current) && !loaded(uriOf(file))?.isDirty,
    ),
  );
}
