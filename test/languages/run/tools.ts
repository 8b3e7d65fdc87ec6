import { execFile, spawnSync } from "node:child_process";

const settings = { encoding: "utf8", maxBuffer: 2 ** 28 };

function outputOf(program, { error, status, stdout, stderr }) {
  if (error) throw new Error(`${program} could not be run (${error.message}); docs/languages.md lists what is needed`);
  if (status !== 0) throw new Error(`${program} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a program and gives what it printed. A program that is missing or fails, fails the test. */
export function execute(program, args, options) {
  return outputOf(program, spawnSync(program, args, { ...settings, ...options }));
}

/** The same without blocking, for a program that runs long or calls a server of the test's. */
export async function executeLater(program, args, { input, ...options }) {
  const result = await new Promise((resolve) => {
    const child = execFile(program, args, { ...settings, ...options }, (error, stdout, stderr) =>
      resolve({ error: typeof error?.code === "string" && error, status: error ? 1 : 0, stdout, stderr }),
    );
    // A program that ends early is reported by its status, not by the broken pipe.
    child.stdin.on("error", () => {}).end(input);
  });
  return outputOf(program, result);
}

export function toLines(values) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join("");
}

export function fromLines(text) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A value as far as these languages keep it: they hold null and absence alike, and a timestamp as an instant. */
export function essence(value) {
  if (typeof value === "string") return /^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : value;
  if (Array.isArray(value)) return value.map(essence);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === null ? [] : [[key, essence(item)]])),
  );
}
