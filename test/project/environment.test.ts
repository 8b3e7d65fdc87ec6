import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { codecWarnings, detectedCodecs, resolveCodec } from "../../src/project/environment/codec.js";
import { detectKotlinCodec } from "../../src/project/environment/kotlin.js";
import { librariesOf } from "../../src/project/environment/libraries.js";
import { memoryFiles } from "./memory-files.js";

async function resolveIn(contents, options = {}, folder = "/app/src/models") {
  const resolved = await resolveCodec(memoryFiles(contents), options, folder);
  return { ...resolved, messages: codecWarnings(resolved).map(({ message }) => message) };
}
const needs = (dependencies) => ({ "app/package.json": { dependencies } });
const versionIn = async (contents) => (await resolveIn(contents)).environment.library?.version;

describe("auto", () => {
  test.each(detectedCodecs)("finds %s at the version that the tests run", async (codec) => {
    const names = librariesOf(codec).map(([{ name }]) => [name, manifest.devDependencies[name]]);
    expect(await resolveIn(needs(Object.fromEntries(names)))).toMatchObject({ codec, messages: [] });
  });

  const zod = { dependencies: { zod: "4" } };
  test.each([
    ["no package.json", {}, "plain"],
    ["only the nearest", { "package.json": zod, "app/package.json": {} }, "plain"],
    ["a development dependency", { "package.json": { devDependencies: { valibot: "1" } } }, "valibot"],
    [
      "what ships first",
      { "package.json": { dependencies: { effect: "4" }, devDependencies: { zod: "4" } } },
      "effect",
    ],
    ["what can run", needs({ zod: "^2", arktype: "3" }), "arktype"],
    [
      "nothing merely installed",
      { "package.json": {}, "node_modules/zod/package.json": { version: "4.0.0" } },
      "plain",
    ],
    ["a workspace's root", { "package.json": { ...zod, workspaces: ["*"] }, "app/package.json": {} }, "zod"],
    ["Yarn's long form", { "package.json": { ...zod, workspaces: { packages: ["app"] } }, ...needs({}) }, "zod"],
    ["pnpm's root", { "package.json": zod, "pnpm-workspace.yaml": "packages: ['./**']", ...needs({}) }, "zod"],
    ["no root that excludes it", { "package.json": { ...zod, workspaces: ["*", "!app"] }, ...needs({}) }, "plain"],
    ["a member's own first", { "package.json": { ...zod, workspaces: ["*"] }, ...needs({ valibot: "1" }) }, "valibot"],
    ["Deno's imports", { "deno.jsonc": '{ "imports": { "valibot": "jsr:@valibot/valibot@^1.1.0" }, } // ' }, "valibot"],
  ])("takes %s", async (_, contents, codec) => {
    expect(await resolveIn(contents)).toMatchObject({ codec, messages: [] });
  });

  test.each([
    [{ zod: "1.11.17" }, /zod 1\.11\.17.*needs zod 3\.23 to 4.*means "plain".*npm install zod@4/],
    [{ zod: "^3.20.0" }, /zod 3\.20\.0 \(the lowest that "\^3\.20\.0" allows\).*npm install zod@3/],
    [{ zod: "5.0.0-beta.1" }, /zod 5\.0\.0-beta\.1/],
    [{ "@sinclair/typebox": "^0.32.0" }, /needs @sinclair\/typebox 0\.34,.*@sinclair\/typebox@0\.34`/],
    [{ "io-ts": "^2.2.0" }, /lacks fp-ts.*npm install fp-ts@2/],
  ])("falls back to plain for %j, and says why", async (dependencies, message) => {
    const resolved = await resolveIn(needs(dependencies));
    expect(resolved).toMatchObject({ codec: "plain", messages: [expect.stringMatching(message)] });
    expect(resolved.environment).toEqual({});
    expect(resolved.messages[0]).toContain(resolved.upgrade.command);
  });

  test("says that a package.json is broken", async () => {
    expect((await resolveIn({ "package.json": "{" })).messages).toEqual([expect.stringContaining("cannot be read")]);
  });
});

test("a codec that is named is kept at any version, with a warning at its line", async () => {
  expect(await resolveIn(needs({ zod: "3.25.1" }), { codec: "zod-mini" })).toMatchObject({
    codec: "zod-mini",
    environment: { library: { name: "zod", version: "3.25.1" } },
    warnings: [{ code: "unsupported-library", file: "/app/package.json", position: { line: 3, column: 5 } }],
  });
});

test("what is missing comes with the command of the project's package manager", async () => {
  const contents = { "pnpm-lock.yaml": "", ...needs({ "io-ts": "^2.2.0" }) };
  expect((await resolveIn(contents, { codec: "io-ts", messagePack: true })).missing).toEqual({
    packages: ["fp-ts", "@msgpack/msgpack"],
    command: "pnpm add fp-ts@2 @msgpack/msgpack@3",
  });
  expect((await resolveIn({ "deno.json": {} }, { codec: "zod" })).missing.command).toBe("deno add npm:zod@4");
  expect((await resolveIn(contents, { codec: "zod", language: "go" })).missing).toBeUndefined();
});

describe("the version", () => {
  const range = "^3.23.0 || ^4.0.0";
  const project = { ...needs({ zod: range }), "node_modules/zod/package.json": { version: "4.0.1" } };
  const other = { version: "3.23.1" };
  const pnpmEntry = (indent, version) =>
    `${indent}zod:\n${indent}  specifier: ${range}\n${indent}  version: ${version}\n`;

  test.each([
    ["package-lock.json", { packages: { "node_modules/zod": other, "app/node_modules/zod": { version: "3.25.7" } } }],
    [
      "package-lock.json",
      { packages: { "node_modules/x/node_modules/zod": other, "node_modules/zod": { version: "3.25.7" } } },
    ],
    ["app/npm-shrinkwrap.json", { lockfileVersion: 1, dependencies: { zod: { version: "3.25.7" } } }],
    [
      "pnpm-lock.yaml",
      `lockfileVersion: '9.0'\n\nimporters:\n\n  .:\n    dependencies:\n${pnpmEntry("      ", "3.23.1")}
  app:\n    dependencies:\n      '@a/zod':\n        version: 4.4.4\n${pnpmEntry("      ", "3.25.7(typescript@5.9.2)")}
packages:\n\n  zod@4.2.0:\n    resolution: {}\n`.replaceAll("\n", "\r\n"),
    ],
    ["app/pnpm-lock.yaml", `lockfileVersion: '6.0'\n\ndevDependencies:\n${pnpmEntry("  ", "3.25.7")}`],
    ["app/pnpm-lock.yaml", `specifiers:\n  zod: ${range}\n\ndependencies:\n  zod: 3.25.7_typescript@5.9.2\n`],
    ["yarn.lock", `zod@3.23.1:\n  version "3.23.1"\n\nzod@^3.25.0, "zod@${range}":\n  version "3.25.7"\n`],
    ["yarn.lock", `"zod@npm:3.23.1":\n  version: 3.23.1\n\n"zod@npm:${range}, zod@npm:^3.25.0":\n  version: 3.25.7\n`],
    [
      "bun.lock",
      '{"workspaces": {"app": {"name": "@my/app",},}, "packages": {"zod": ["zod@3.23.1", ""], "@my/app/zod": ["zod@3.25.7", ""],}}',
    ],
    ["deno.lock", { version: "5", specifiers: { "npm:zod@2": "2.0.0", "npm:zod@3": "3.25.7" } }],
    ["deno.lock", { version: "3", packages: { specifiers: { [`npm:zod@${range}`]: "npm:zod@3.25.7" } } }],
  ])("comes from %s (%#)", async (file, content) => {
    expect(await versionIn({ ...project, [file]: content })).toBe("3.25.7");
  });

  test("is what is installed where no lockfile tells, else the lowest in the range", async () => {
    expect(await versionIn({ ...project, "bun.lockb": "\0", "package-lock.json": "<<<<<<<" })).toBe("4.0.1");
    expect(await versionIn(needs({ zod: range }))).toBe("3.23.0");
  });

  test("is not that of an enclosing project's lockfile, where a package has its own install", async () => {
    const contents = {
      ...needs({ zod: range }),
      "app/node_modules/zod/package.json": { version: "4.0.1" },
      "package-lock.json": { packages: { "node_modules/zod": other } },
    };
    expect(await versionIn(contents)).toBe("4.0.1");
    expect(await versionIn({ ...contents, "package.json": { workspaces: ["app"] } })).toBe("3.23.1");
  });

  test("is found in a very large pnpm lockfile", async () => {
    const packages = `packages:\n${"\n  a@1.0.0:\n    resolution: {}\n".repeat(300_000)}`;
    const lock = `importers:\n  app:\n    dependencies:\n${pnpmEntry("      ", "3.25.7")}\n${packages}`;
    expect(await versionIn({ ...project, "pnpm-lock.yaml": lock })).toBe("3.25.7");
  });

  test("is not one that the range has left behind, unless it is forced", async () => {
    const contents = { ...needs({ zod: "^4.1.0" }), "package-lock.json": { packages: { "node_modules/zod": other } } };
    expect(await versionIn(contents)).toBe("4.1.0");
    expect(await versionIn({ ...contents, "package.json": { overrides: { zod: "3.23.1" } } })).toBe("3.23.1");
  });

  test.each([
    ["npm:zod@~3.24", "3.24.0"],
    ["catalog:", "3.25.0"],
    ["catalog:next", "4.1.0"],
    ["catalog:bun", "4.2.0"],
    ...["latest", "*", "workspace:*", "catalog:gone", "github:a/b"].map((specifier) => [specifier, undefined]),
  ])("of %s is %s", async (specifier, version) => {
    const { codec, environment } = await resolveIn({
      ...needs({ zod: specifier }),
      "package.json": { workspaces: { catalogs: { bun: { zod: "^4.2.0" } } } },
      "pnpm-workspace.yaml": "catalog:\n  zod: ^3.25.0 # pinned\ncatalogs: { next: { zod: 4.1 } }",
    });
    expect([codec, environment.library?.version]).toEqual(["zod", version]);
  });

  test.each(["^0.34.0", "latest"])("of TypeBox at %s comes with its package", async (specifier) => {
    const { environment } = await resolveIn(needs({ "@sinclair/typebox": specifier }));
    expect(environment.library).toEqual({ name: "@sinclair/typebox", version: "0.34.0" });
  });
});

describe("tsconfig.json", () => {
  const config = (compilerOptions, more) => ({ compilerOptions, ...more });
  const environmentOf = async (options) => (await resolveIn({ "tsconfig.json": config(options) })).environment;

  test.each([
    [{ target: "ES2022", lib: ["DOM", "ES2020", "es2022.error"] }, { ecmaScript: 2020 }],
    [{ target: "es6" }, { ecmaScript: 2015 }],
    [{ target: "es2020", lib: ["esnext"] }, {}],
    [{ module: "NodeNext" }, { importExtension: ".js" }],
    [{ module: "nodenext", rewriteRelativeImportExtensions: true }, { importExtension: ".ts" }],
    [{ module: "esnext", moduleResolution: "Bundler" }, { importExtension: "" }],
    [{ isolatedDeclarations: true, erasableSyntaxOnly: false }, { isolatedDeclarations: true }],
  ])("%j", async (options, environment) => {
    expect(await environmentOf(options)).toEqual(environment);
  });

  test.each(["/app/src/models", "/app"])("as Vite lays it out, from %s", async (folder) => {
    const contents = {
      "app/tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./web" }] },
      "app/tsconfig.node.json": config({ lib: ["ES2023"] }, { include: ["vite.config.*"] }),
      "app/web/tsconfig.json": '{"compilerOptions": {/* lint */ "erasableSyntaxOnly": true,}, "include": ["../src"]}',
    };
    expect((await resolveIn(contents, {}, folder)).environment).toEqual({ erasableSyntaxOnly: true });
  });

  test("as Angular lays it out sets keyAccess, where that is not given", async () => {
    const references = [{ path: "./tsconfig.spec.json" }, { path: "./tsconfig.app.json" }];
    const contents = {
      "app/tsconfig.json": config({ noPropertyAccessFromIndexSignature: true }, { files: [], references }),
      "app/tsconfig.spec.json": config({ target: "es2018" }, { extends: "./tsconfig", include: ["src/**/*.spec.ts"] }),
      "app/tsconfig.app.json": config({ target: "es2021" }, { extends: "./tsconfig.json", include: ["src/**/*.ts"] }),
    };
    expect(await resolveIn(contents)).toMatchObject({
      options: { keyAccess: "brackets" },
      environment: { ecmaScript: 2021 },
    });
    expect((await resolveIn(contents, { keyAccess: "dot" })).options.keyAccess).toBe("dot");
  });

  test("extends packages in order, survives a circle, and names a base that is not there", async () => {
    const { environment, messages } = await resolveIn({
      "app/tsconfig.json": { extends: ["@bases/strict", "bases/old", "./.nuxt/tsconfig.json"] },
      "node_modules/@bases/strict/tsconfig.json": config({ isolatedDeclarations: true, target: "es2023" }),
      "node_modules/bases/package.json": { exports: { "./old": { default: "./2019.json" } } },
      "node_modules/bases/2019.json": config({ target: "es2019" }, { extends: "../../app/tsconfig.json" }),
    });
    expect(environment).toEqual({ isolatedDeclarations: true, ecmaScript: 2019 });
    expect(messages).toEqual([expect.stringContaining('extends "./.nuxt/tsconfig.json", which is not there')]);
  });

  test("gives way to deno.json", async () => {
    expect((await resolveIn({ "app/deno.json": {} })).environment).toEqual({ importExtension: ".ts" });
  });
});

test("a Kotlin build tells its library, and the folder the package", async () => {
  const folder = "/app/src/main/kotlin/com/example/api";
  const build = { "app/build.gradle.kts": "// implementation(libs.moshi)\nimplementation(libs.retrofit.gson)" };
  expect(await detectKotlinCodec(memoryFiles(build), folder)).toBe("gson");
  expect((await resolveIn(build, { codec: "gson" }, folder)).options.packageName).toBe("com.example.api");
  expect((await resolveIn(build, { codec: "gson", packageName: "" }, folder)).options.packageName).toBe("");
});
