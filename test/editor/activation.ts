// Reports how long the installed extension takes to activate, by VS Code's own clock, and how large its package is.
import { statSync } from "node:fs";
import { Editor } from "./harness/editor.js";
import { vsix } from "./harness/paths.js";
import { order } from "./harness/samples.js";
import { until } from "./harness/until.js";
import { chooseLauncher, openWindow } from "./harness/window.js";

const runs = 7;

const window = await openWindow(await chooseLauncher(), "multi-root");
const editor = new Editor(window, "activation");
editor.write({ "order.json": order });
const times: number[] = [];
for (let run = 0; run < runs; run++) {
  // A reload starts a new extension host, so the code is loaded afresh each time.
  if (run > 0) await window.reload();
  await editor.open("order.json");
  await editor.run("workbench.action.showRuntimeExtensions");
  const row = window.page.locator(".runtime-extensions-editor .monaco-list-row", { hasText: "Modelsmith" });
  // "Developer: Show Running Extensions" gives the time to load the code plus the time in `activate`.
  times.push(
    Number(await until("the activation time", async () => /Activation: (\d+)ms/.exec(await row.innerText())?.[1])),
  );
  await editor.run("workbench.action.closeAllEditors");
}
await window.close();

const median = times.toSorted((one, other) => one - other)[(runs - 1) / 2];
console.log(`Activation: median ${median} ms (${times.join(", ")})`);
console.log(`Package: ${Math.round(statSync(vsix).size / 1000)} kB`);
