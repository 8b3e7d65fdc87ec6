import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Lab, projectFile, type Time } from "./lab.js";
import { inputs } from "./rows.js";
import { heading, row, timeCell } from "./table.js";

/** The command line and the library of a built checkout. */
function buildIn(folder: string): { cli: string; library: string } {
  const cli = join(folder, "dist/cli.js");
  if (!existsSync(cli)) throw new Error(`There is no ${cli}; run \`npm run build\` in that checkout`);
  return { cli, library: join(folder, "dist/index.cjs") };
}

/** This build against that of another checkout. Figures of different days do not compare, so the two take turns. */
export async function compare(lab: Lab, checkout: string): Promise<void> {
  const builds = [resolve(checkout), projectFile("")].map(buildIn);
  const columns = ["warm, there", "warm, here", "whole process, there", "whole process, here"];
  heading(`Against ${checkout} (× its time)`, ["input", "codec", ...columns]);
  for (const { label, file } of inputs(lab)) {
    for (const codec of ["types", "plain"]) {
      const tasks = builds.map(({ library }) => ({ tool: codec, file, library }));
      const commands = builds.map(({ cli }) => [cli, "generate", file, "--codec", codec]);
      const pairs = [await lab.warm("generator", tasks), await lab.processes(commands, 21)] as [Time, Time][];
      row([label, codec, ...pairs.flatMap(([there, here]) => [timeCell(there), timeCell(here, there)])]);
    }
  }
}
