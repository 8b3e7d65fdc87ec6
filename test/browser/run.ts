// Tests that need a real browser: a network log that Chromium recorded, and the library as an ES module in a page.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { transformSync } from "esbuild";
import { generate } from "../../src/index.js";
import { launchChromium } from "../editor/harness/chromium.js";
import { startSite, visit } from "./site.js";

const folder = mkdtempSync(join(tmpdir(), "modelsmith-browser-"));
const site = await startSite();
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
});

test("a log of a real visit gives decoders for its endpoints", async () => {
  const path = join(folder, "visit.har");
  const context = await browser.newContext({ recordHar: { path, content: "embed" } });
  const page = await context.newPage();
  await page.goto(site.url);
  await page.evaluate(visit);
  await context.close();
  const content = readFileSync(path);
  assert.match(content.toString(), /hush/);

  const { code, roots } = await generate({ samples: [{ content }], options: { input: "har" } });
  assert.deepEqual(roots.map(({ name }) => name).sort(), [
    "GetTicksResponse",
    "GetUserError",
    "GetUserResponse",
    "GetUsersResponse",
    "PostIssuesRequest",
    "PostIssuesResponse",
    "ViewerRequest",
    "ViewerResponse",
  ]);
  assert.doesNotMatch(code, /hush|942/);
  const api = await import(`data:text/javascript,${encodeURIComponent(transformSync(code, { loader: "ts" }).code)}`);
  const users = [{ id: 3, login: "a", avatar_url: "b", site_admin: true }];
  assert.deepEqual(api.decodeGetUsersResponse(users), users);
  assert.deepEqual(api.decodeGetTicksResponse({ price: 3 }), { price: 3 });
  assert.throws(() => api.decodeGetUserResponse({ message: "none" }));
});

test("the ES module writes in a browser what it writes in Node.js", async () => {
  const page = await browser.newPage();
  await page.goto(site.url);
  const samples = [{ name: "order.yaml", content: "id: 1\npaid_at: '2031-05-04T10:00:00Z'" }];
  for (const options of [{ codec: "zod" }, { codec: "moshi" }, { language: "go" }]) {
    const request = { samples, options };
    const script = `import("/dist/index.mjs").then(({ generate }) => generate(${JSON.stringify(request)}))`;
    assert.equal((await page.evaluate(script)).code, (await generate(request)).code);
  }
});
