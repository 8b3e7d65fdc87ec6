import { spawnSync } from "node:child_process";

/** Runs a program and gives what it printed. A program that is missing or fails, fails the test. */
export function execute(program, args, options) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (error) throw new Error(`${program} could not be run (${error.message}); docs/languages.md lists what is needed`);
  if (status !== 0) throw new Error(`${program} failed:\n${stdout}${stderr}`);
  return stdout;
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
