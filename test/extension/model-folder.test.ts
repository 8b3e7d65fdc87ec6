import { describe, expect, it } from "vitest";
import { proposeFolder } from "../../extension/tasks/model-folder.js";

/** A file system that has only the listings of these files. */
function listing(paths) {
  const list = async (folder) => {
    const below = paths
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => path.slice(folder.length + 1).split("/"));
    return [...new Map(below.map(([name, more]) => [name, { name, kind: more ? "folder" : "file" }])).values()];
  };
  return { files: { list } };
}

describe("the folder for a new model", () => {
  it.each([
    [["a.json"], "ts", "models"],
    [["src/main.ts"], "ts", "src/models"],
    [["src/types/user.ts", "src/app/models/user.ts"], "ts", "src/app/models"],
    [["src/types/env.d.ts", "schemas/a.json", "node_modules/a/models/a.ts", "test/models/a.ts"], "ts", "src/models"],
    [["src/models/a.ts", "api/package.json", "api/lib/dto/a.ts"], "ts", "api/lib/dto"],
    [["api/pom.xml", "api/src/main/kotlin/com/shop/App.kt"], "kt", "api/src/main/kotlin/com/shop/model"],
  ])("among %j, for .%s, is %s", async (paths, extension, expected) => {
    const question = { from: "/shop/api/samples", root: "/shop", extension };
    expect(await proposeFolder(question, listing(paths.map((path) => `/shop/${path}`)))).toBe(`/shop/${expected}`);
  });
});
