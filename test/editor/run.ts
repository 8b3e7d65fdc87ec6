// Runs the editor tests in a real VS Code. Arguments, if any, pick the tests whose names contain one of them;
// with `--once`, a test that fails is not tried again.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Editor } from "./harness/editor.js";
import { cache } from "./harness/paths.js";
import { type Test, tests } from "./harness/suite.js";
import { patience } from "./harness/until.js";
import { chooseLauncher, openWindow, type Window } from "./harness/window.js";

const failures = join(cache, "editor-failures");

async function attempt(test: Test, window: Window, folder: string): Promise<void> {
  const editor = new Editor(window, folder);
  await editor.reset();
  await test.body(editor);
}

async function timeOut(): Promise<never> {
  await pause(4 * patience, undefined, { ref: false });
  throw new Error("The test did not end");
}

for (const file of readdirSync(new URL("suite", import.meta.url)).sort()) await import(`./suite/${file}`);
const once = process.argv.includes("--once");
const filters = process.argv
  .slice(2)
  .filter((argument) => argument !== "--once")
  .map((filter) => filter.toLowerCase());
const named = (filter: string): Test[] => tests.filter(({ name }) => name.toLowerCase().includes(filter));
const chosen = filters.length === 0 ? tests : [...new Set(filters.flatMap(named))];
if (chosen.length === 0) throw new Error(`No test's name contains ${filters.join(" or ")}`);

// Exiting runs the handlers that stop the server.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
rmSync(failures, { recursive: true, force: true });
const launcher = await chooseLauncher();
let window: Window | undefined;

/** Runs one test in the open window, or in a new one. Says whether it passed, and reports a failure under `label`. */
async function passes(test: Test, folder: string, label: string): Promise<boolean> {
  window ??= await openWindow(launcher, test.window);
  const start = Date.now();
  try {
    await Promise.race([attempt(test, window, folder), timeOut()]);
    console.log(`ok    ${test.name} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
    return true;
  } catch (error) {
    const path = join(failures, `${folder}.png`);
    // A failed match quotes all the generated code.
    const lines = String(error instanceof Error ? error.stack : error).split("\n");
    const report = lines.filter((line, index) => index < 25 || /^\s+at .*test.editor/.test(line)).join("\n");
    console.log(`${label} ${test.name}\n${report}\nScreenshot: ${path}\n`);
    await window.page.screenshot({ path }).catch(() => console.log("The window gave no screenshot"));
    const notifications = window.page.locator(".notification-list-item-message");
    console.log(await notifications.allTextContents().catch(() => []));
    // A failed test may leave a dialog open or its body running, so the next one gets a new window.
    await closeWindow();
    return false;
  }
}

async function closeWindow(): Promise<void> {
  await window?.close();
  window = undefined;
}

let failed = 0;
const unsteady: string[] = [];
for (const kind of new Set(chosen.map((test) => test.window))) {
  for (const [index, test] of chosen.entries()) {
    if (test.window !== kind || (await passes(test, `case-${index + 1}`, once ? "FAIL " : "AGAIN"))) continue;
    // A click can land while the workbench is still laying itself out, so a test gets one more try, and is named.
    if (!once && (await passes(test, `case-${index + 1}-again`, "FAIL "))) unsteady.push(test.name);
    else failed++;
  }
  await closeWindow();
}
for (const name of unsteady) console.log(`Passed only on its second try: ${name}`);
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
