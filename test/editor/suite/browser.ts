// These run the extension in VS Code's web worker extension host, where there is no Node.js and no disk.
import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { order } from "../harness/samples.js";
import { test } from "../harness/suite.js";

test(
  "browser: probe",
  async (editor) => {
    editor.write({ "order.json": order });
    await editor.open("order.json");
    await editor.screen.rightClick(editor.screen.token("order_id"), "Modelsmith", "Preview Model");
    await editor.preview(/interface Order/);
    await editor.run("modelsmith.switchCodec", { options: { language: "python" } });
    await editor.preview(/class Order/);
    await editor.run("modelsmith.saveProjectModel", { name: "Order", out: "order.py" });
    await editor.file("order.py", /class Order/);
    cli(editor, "sync", "--check");
    assert(true);
  },
  "browser",
);
