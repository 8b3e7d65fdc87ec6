import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { webhookRecords } from "../data.js";
import { type Lab, projectFile, type Time } from "./lab.js";
import { orderText, word } from "./records.js";
import { heading, megabytes, row, timeCell, verdict } from "./table.js";
import { median } from "./timing.js";

const modelCount = 200;
const runs = 5;

const sets: Readonly<Record<string, () => string[]>> = {
  webhooks: () => webhookRecords().map((record) => JSON.stringify(record)),
  orders: () => Array.from({ length: 100_000 }, (_, n) => orderText(n)),
};

/** Writes the records as 200 files, and two projects over them. Gives the project files: one model, then 200. */
function writeProjects(lab: Lab, set: string, records: readonly string[]): string[] {
  mkdirSync(join(lab.folder, set));
  const models = Array.from({ length: modelCount }, (_, n) => {
    const [start, end] = [n, n + 1].map((bound) => Math.floor((bound * records.length) / modelCount));
    lab.write(`${set}/${word(n)}.jsonl`, records.slice(start, end).join("\n"));
    return {
      name: word(n).replace(/^./, (letter) => letter.toUpperCase()),
      samples: [`${word(n)}.jsonl`],
      out: `many/${word(n)}.ts`,
    };
  });
  const projects = {
    one: { models: [{ name: "All", samples: models.flatMap(({ samples }) => samples), out: "one/all.ts" }] },
    many: { shared: "many/shared.ts", models },
  };
  return Object.entries(projects).map(([name, project]) =>
    lab.write(`${set}/${name}.json`, JSON.stringify({ version: 1, options: { codec: "plain" }, ...project })),
  );
}

/** The whole process of `sync`: with every file still to be written, and then with all up to date. */
export async function sync(lab: Lab): Promise<void> {
  heading("A sync of 200 models that share types, codec plain", [
    "input",
    "files",
    "one model",
    "200 models",
    "target",
  ]);
  for (const [set, make] of Object.entries(sets)) {
    const records = make();
    const projects = writeProjects(lab, set, records);
    const input = `${set}, ${megabytes(records.reduce((sum, { length }) => sum + length, 0))}`;
    for (const state of ["missing", "up to date"]) {
      const times = projects.map((): number[] => []);
      for (let run = 0; run < runs; run++) {
        for (const [index, project] of projects.entries()) {
          if (state === "missing") rmSync(project.replace(/\.json$/, ""), { recursive: true, force: true });
          times[index]?.push((await lab.process([projectFile("dist/cli.js"), "sync", "--config", project])).ms);
        }
      }
      const [one, many] = times.map((all) => ({ ms: median(all) })) as [Time, Time];
      row([input, state, timeCell(one), timeCell(many, one), verdict("at most 1.5×", many.ms <= 1.5 * one.ms)]);
    }
  }
}
