// Reports how long the installed extension takes to activate, by VS Code's own clocks, and how large its package is.
import { statSync } from "node:fs";
import { Editor } from "./harness/editor.js";
import { vsix } from "./harness/paths.js";
import { order } from "./harness/samples.js";
import { until } from "./harness/until.js";
import { chooseLauncher, openWindow } from "./harness/window.js";

const runs = 7;

/** The time between the marks that VS Code sets just before and after it loads the extension's code. */
function loadTime(editor: Editor): Promise<number> {
  return editor.host(() => {
    const marks: { name: string; startTime: number }[] = Reflect.get(globalThis, "MonacoPerformanceMarks").getMarks();
    const [start, end] = ["will", "did"].map((when) =>
      marks.find(({ name }) => name === `code/extHost/${when}LoadExtensionCode/modelsmith.modelsmith`),
    );
    if (start === undefined || end === undefined) throw new Error("VS Code set no marks for the extension");
    return end.startTime - start.startTime;
  });
}

/** The extension's "Load Code" and "Call Activate" in the report of "Developer: Startup Performance". */
async function reported(editor: Editor): Promise<{ load: number; call: number }> {
  await editor.run("perfview.show");
  const row = /\| modelsmith\.modelsmith\s*\| \w+\s*\| (\d+)\s*\| (\d+)/;
  const found = await until("the report", async () => row.exec((await editor.active()).text));
  return { load: Number(found?.[1]), call: Number(found?.[2]) };
}

function summary(times: readonly number[]): string {
  const sorted = times.map(Math.round).toSorted((one, other) => one - other);
  return `median ${sorted[(runs - 1) / 2]} ms (${sorted.join(", ")})`;
}

const window = await openWindow(await chooseLauncher(), "multi-root");
const editor = new Editor(window, "activation");
editor.write({ "order.json": order });
const own: number[] = [];
const shown: number[] = [];
for (let run = 0; run < runs; run++) {
  // A reload starts a new extension host, so the code is loaded afresh each time.
  if (run > 0) await window.reload();
  await editor.open("order.json");
  const { load, call } = await reported(editor);
  own.push((await loadTime(editor)) + call);
  shown.push(load + call);
  await editor.closeAll();
}
await window.close();

console.log(`Loading the code and running activate: ${summary(own)}`);
// VS Code starts "Load Code" at once for all the extensions that one event activates, then loads them in turn.
console.log(`With the wait for built-in extensions, as VS Code lists it: ${summary(shown)}`);
console.log(`Package: ${Math.round(statSync(vsix).size / 1000)} kB`);
