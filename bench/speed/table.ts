import type { Time } from "./lab.js";

export function heading(title: string, columns: readonly string[]): void {
  console.log(`\n## ${title}\n`);
  row(columns);
  row(columns.map(() => "---"));
}

export function row(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

/** A target with its outcome. A miss makes the benchmark exit with 1. */
export function verdict(target: string, holds: boolean | undefined): string {
  if (holds === false) process.exitCode = 1;
  return `${target}: ${holds === undefined ? "not measured" : holds ? "met" : "MISSED"}`;
}

export function megabytes(bytes: number): string {
  return `${figure(bytes / 1e6)} MB`;
}

/** A time and, if there is a `base`, how many times that it is. */
export function timeCell(time: Time | undefined, base?: Time): string {
  if (time === undefined) return "not run";
  const over = time.isLowerBound ? "over " : "";
  return `${over}${figure(time.ms)} ms${base === undefined ? "" : ` (${over}${figure(time.ms / base.ms)}×)`}`;
}

/** Whether `peer` took at least `factor` times as long as `ours`. Undefined if the peer did not run. */
export function isSlower(peer: Time | undefined, ours: Time, factor: number): boolean | undefined {
  return peer && !ours.isLowerBound && peer.ms >= factor * ours.ms;
}

function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 });
}
