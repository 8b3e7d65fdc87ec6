import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";

const user = (id, avatar) => ({ id, login: `ü${id}`, avatar_url: avatar, site_admin: false });
const json = (value, status = 200) => ({ status, type: "application/json", body: JSON.stringify(value) });

const routes = {
  "GET /": { status: 200, type: "text/html", body: "<!doctype html><title>Site</title>" },
  "GET /v1/users": json([user(1, null)]),
  "GET /v1/users/17": json(user(17, null)),
  "GET /v1/users/942": json(user(942, "https://example.com/a.png")),
  "GET /v1/users/5": json({ message: "none" }, 404),
  "POST /v1/issues": json({ number: 1, title: "a", user: user(1, null) }, 201),
  "POST /graphql": json({ data: { viewer: { stars: 3 } } }),
  "GET /v1/ticks": { status: 200, type: "text/event-stream", body: 'data: {"price": 1}\n\ndata: {"price": 2}\n\n' },
};

/** A small API on the loopback address, which also serves the built library under /dist. */
export async function startSite() {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const isLibrary = /^\/dist\/(chunks\/)?[\w-]+\.mjs$/.test(pathname);
    const { status, type, body } = isLibrary
      ? { status: 200, type: "text/javascript", body: readFileSync(new URL(`../..${pathname}`, import.meta.url)) }
      : (routes[`${request.method} ${pathname}`] ?? { status: 404, type: "text/plain", body: "" });
    response.writeHead(status, { "content-type": type, "content-encoding": "gzip", "set-cookie": "session=hush" });
    response.end(gzipSync(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}

/** What a page of the site does. It is text, since it runs in the browser. */
export const visit = `(async () => {
  const headers = { authorization: "Bearer hush", "content-type": "application/json" };
  const call = async (path, body) =>
    (await fetch(path, { headers, ...(body && { method: "POST", body: JSON.stringify(body) }) })).text();
  for (const path of ["users", "users/17?key=hush", "users/942", "users/5", "ticks"]) await call("/v1/" + path);
  await call("/v1/issues", { title: "a" });
  await call("/graphql", { query: "query Viewer { viewer { stars } }" });
})()`;
