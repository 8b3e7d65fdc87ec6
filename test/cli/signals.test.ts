import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("an interruption waits for the work in hand, and then ends the process", () => {
  const script = `import { writeSync } from "node:fs";
    import { uninterrupted } from "./src/cli/terminal/signals.ts";
    await uninterrupted(() => {
      process.kill(process.pid, "SIGINT");
      writeSync(1, "finished");
    });
    writeSync(1, " and went on");`;
  const args = ["--import", "tsx", "--input-type=module", "--eval", script];
  expect(spawnSync(process.execPath, args, { encoding: "utf8" })).toMatchObject({
    stdout: "finished",
    signal: "SIGINT",
  });
});
