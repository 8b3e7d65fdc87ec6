// fixtures/version-1 is a project as the first release left it. Never regenerate it: it stands for users' repositories.
import fs from "node:fs";
import { expect, test } from "vitest";
import { loadProject } from "../../src/project/config/project.js";
import { absolutePath, nodeFiles } from "../../src/project/files/node.js";
import { stampState } from "../../src/project/sync/stamp.js";
import { workspace } from "../cli/workspace.js";

const fixture = "test/project/fixtures/version-1";

test("its files still count as generated and unedited", async () => {
  const { models } = await loadProject(nodeFiles, absolutePath(`${fixture}/modelsmith.json`));
  expect(await Promise.all(models.map(({ out }) => stampState(fs.readFileSync(out, "utf8"))))).toEqual([
    "intact",
    "intact",
    "intact",
  ]);
});

test("it still syncs without --force", () => {
  const { folder, run, write, read } = workspace();
  fs.cpSync(fixture, folder, { recursive: true });
  write("samples/extra.json", { ticket_id: 3, opened: "2026-03-01T08:00:00Z", cost: "0", urgent: true });
  expect(run(["sync"]).status).toBe(0);
  for (const name of ["ticket.ts", "ticket.schema.json", "ticket.py"])
    expect(read(`models/${name}`)).toContain("urgent");
});
