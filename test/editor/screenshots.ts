// Makes the icon, and takes the pictures in media/ from the packaged extension in a real VS Code.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cli } from "./harness/cli.js";
import { Editor } from "./harness/editor.js";
import { diagnostic } from "./harness/language.js";
import { project } from "./harness/paths.js";
import { order, orderProject } from "./harness/samples.js";
import { until } from "./harness/until.js";
import { chooseLauncher, openWindow } from "./harness/window.js";

const media = join(project, "media");
const window = await openWindow(await chooseLauncher(), "folder");
const editor = new Editor(window, ".");
const { screen } = editor;
const { page } = screen;

/** Takes the editors, or another part, once it has stopped changing. Colours and lenses arrive after the text. */
async function take(name: string, part = ".part.editor"): Promise<void> {
  const path = join(media, `${name}.png`);
  const clip = (await page.locator(part).boundingBox()) ?? undefined;
  const frames: Buffer[] = [];
  await until("the picture to settle", async () => {
    frames.unshift(await page.screenshot({ path, clip }));
    return frames.length >= 8 && frames.slice(0, 8).every((frame) => frames[0]?.equals(frame));
  });
  console.log(`media/${name}.png`);
  await page.keyboard.press("Escape");
}

async function makeIcon(): Promise<void> {
  const svg = readFileSync(join(media, "icon.svg")).toString("base64");
  const png = await page.evaluate(async (source) => {
    const image = Object.assign(new Image(), { src: source });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: 256, height: 256 });
    canvas.getContext("2d")?.drawImage(image, 0, 0, 256, 256);
    return canvas.toDataURL("image/png");
  }, `data:image/svg+xml;base64,${svg}`);
  writeFileSync(join(media, "icon.png"), png.slice(png.indexOf(",") + 1), "base64");
}

await makeIcon();
await editor.run("workbench.action.closeSidebar");
await page.setViewportSize({ width: 1200, height: 640 });
await editor.host(async ({ workspace }) => {
  const settings = { "breadcrumbs.enabled": false, "editor.occurrencesHighlight": "off" };
  for (const [key, value] of Object.entries(settings)) await workspace.getConfiguration().update(key, value, true);
});
const payments = JSON.parse(readFileSync(join(project, "examples/payments.json"), "utf8"));
const reply = { ...order, order_id: "A-8", lines: [{ sku: "C-3", quantity: null, remark: null }] };
const user = { id: 7, login: "test", bio: null, created_at: "2026-03-01T10:00:00Z" };
editor.write({
  ...orderProject,
  "payments.json": payments,
  "reply.json": reply,
  "user.json": user,
  "package.json": {},
});
cli(editor, "sync");

await editor.open("payments.json");
await editor.run("modelsmith.generateModel", { name: "Payments", options: { propertyNaming: "camelCase" } });
await screen.lens("Save as Project Model").waitFor();
await editor.run("notifications.clearAll");
await screen.openMenu(screen.token("paid_at"), "Change Model Here...");
await screen.menuItem("Generate Model").hover();
await take("generate");
await editor.closeAll();

await editor.open("payments.json", '"note"');
await editor.run("modelsmith.previewModel");
await screen.lens("Codec").waitFor();
await screen.showHover("null in");
await take("preview");
await editor.closeAll();

await editor.open("user.json");
await editor.run("modelsmith.generateModel", { name: "User" });
await screen.lens("1 warning").waitFor();
await screen.notification("only seen as null");
await take("warning");
await editor.run("notifications.clearAll");
await editor.closeAll();

await editor.open("samples/order.json", '"19.90"');
await editor.run("modelsmith.previewModel");
await screen.lens("Sample of").waitFor();
await editor.start("modelsmith.changeModelHere");
await screen.listItem("Treat as a number").waitFor();
await take("rules", ".monaco-workbench");
await editor.closeAll();

await editor.open("reply.json");
await editor.run("modelsmith.checkAgainstModel");
await diagnostic(editor, /quantity/);
await editor.run("notifications.clearAll");
await page.setViewportSize({ width: 900, height: 480 });
await page.mouse.move(0, 0);
await editor.select("null", false);
await screen.showHover("Quick Fix");
await take("check");
await window.close();
