import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const cli = path.resolve("dist/cli.js");

/** A folder that lasts for one test, with these files in it. What is not text or bytes is written as JSON. */
export function workspace(files = {}, parent = os.tmpdir()) {
  fs.mkdirSync(parent, { recursive: true });
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, "modelsmith-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name) => path.join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    fs.writeFileSync(at(name), isRaw ? content : JSON.stringify(content, undefined, 2));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    folder,
    at,
    write,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    has: (name) => fs.existsSync(at(name)),
    list: (name = ".") => fs.readdirSync(at(name)).sort(),
    link: (name, target) => fs.symlinkSync(target, at(name)),
    /** Runs the built command line to its end. */
    run(args, options = {}) {
      const settings = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, input: "", ...options };
      const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], settings);
      return { status, stdout, stderr };
    },
    /** Starts the built command line, and stops it when the test ends. */
    start(args) {
      const child = spawn(process.execPath, [cli, ...args], { cwd: folder });
      const running = { child, stderr: "", closed: new Promise((resolve) => child.on("close", resolve)) };
      child.stderr.on("data", (chunk) => {
        running.stderr += chunk;
      });
      onTestFinished(async () => {
        child.kill();
        await running.closed;
      });
      return running;
    },
  };
}

/** A project file with these models, each of which defaults to the samples in samples/ and the file src/order.ts. */
export function projectWith(...models) {
  const defaults = { name: "Order", samples: ["samples/*.json"], out: "src/order.ts" };
  return { version: 1, models: models.map((model) => ({ ...defaults, ...model })) };
}
