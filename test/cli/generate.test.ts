import fs from "node:fs";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { flagFor } from "../../src/cli/flags.js";
import { generate } from "../../src/generate.js";
import { optionEntries } from "../../src/options/options.js";
import { workspace } from "./workspace.js";

const parcel = { tracking_code: "JD0146", weight: 1.5 };
const wide = Object.fromEntries(Array.from({ length: 4000 }, (_, index) => [`measure_${index}_value`, index]));

describe("input", () => {
  test("names the root after the first file, and takes each file as a sample", () => {
    const { run } = workspace({ "parcel-info.json": parcel, "other.json": { ...parcel, note: "fragile" } });
    const { status, stdout, stderr } = run(["generate", "parcel-info.json", "other.json"]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toContain("export interface ParcelInfo");
    expect(stdout).toContain("note?: string");
  });

  test.each([[[]], [["-"]]])("reads standard input given %j", (inputs) => {
    const { stdout } = workspace().run(["generate", ...inputs], { input: '{"a": 1}\n{"a": null}\n' });
    expect(stdout).toContain("export interface Root");
    expect(stdout).toContain("a: number | null");
  });

  test("gives the bytes that the library gives", async () => {
    const flags = ["--name", "Parcel", "--codec", "zod", "--property-naming", "camelCase", "--readonly"];
    const { stdout } = workspace({ "a.json": parcel }).run(["generate", "a.json", ...flags]);
    const options = { codec: "zod", propertyNaming: "camelCase", readonly: true };
    expect(stdout).toBe((await generate({ samples: [JSON.stringify(parcel)], name: "Parcel", options })).code);
  });
});

describe("refusals", () => {
  const files = {
    "a.json": parcel,
    "bad.json": '{\n  "a": 1,\n  "b" 2\n}',
    "folder/x.json": parcel,
    "typo.json": '{\n  // ours\n  "$.weight": { "optional": true, "nulable": true }\n}',
    "cut.json": '{\n  "$.weight": { "optional": true ',
    "twice.json": '{\n  "$.weight": {},\n  "$.weight": {}\n}',
    "list.json": "[]",
  };
  test.each([
    [["bad.json"], /^bad\.json:3:7: /],
    [["nowhere.json"], /^nowhere\.json: cannot read: there is no such file/],
    [["folder", "a.json"], /^a\.json: cannot be read beside a folder/],
    [["none/*.json"], /^none\/\*\.json: cannot read: no file has this name or matches it/],
    [["-", "-"], /only once/],
    [["a.json", "--nullability", "often"], /nullability must be one of infer, .*not "often"/],
    [["a.json", "--api-version", "new"], /must be a number/],
    [["a.json", "--codex", "zod"], /unknown option '--codex'\n.*--codec/],
    [["a.json", "--language", "cobol"], /language must be one of .*kotlin/],
    [["a.json", "--renderer-option", "framework"], /key=value/],
    [["a.json", "--rules", "nowhere.json"], /^nowhere\.json: cannot read/],
    [["a.json", "--rules", "typo.json"], /^typo\.json:3:35: .*nulable/],
    [["a.json", "--rules", "cut.json"], /^cut\.json:2:34: expected "}"/],
    [["a.json", "--rules", "twice.json"], /^twice\.json:3:3: duplicate key/],
    [["a.json", "--rules", "list.json"], /^list\.json:1:1: rules must be an object/],
    [["a.json", "--out", ""], /must name a file/],
    [["a.json", "--out", "a.json/x.ts"], /cannot write: a part of its path is not a folder/],
  ])("%j", (args, message) => {
    const { status, stdout, stderr } = workspace(files).run(["generate", ...args]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("a control character in a message reaches the terminal as text", () => {
    expect(workspace().run(["generate", "a\x1b[2J\n.json"]).stderr).toMatch(/^a\\u001b\[2J\\u000a\.json: [^\n]*\n$/);
  });
});

test("--rules takes comments and trailing commas, and places its warnings", () => {
  const rules = '\uFEFF{\n  // not always sent\n  "$.weight": { "optional": true, },\n  "$.wait": { "omit": true },\n}';
  const { stdout, stderr } = workspace({ "a.json": parcel, "r.jsonc": rules }).run([
    "generate",
    "a.json",
    "--rules",
    "r.jsonc",
  ]);
  expect(stdout).toContain("weight?: number");
  expect(stderr).toMatch(/^r\.jsonc:4:3: warning: .*\$\.wait/);
});

describe("--out", () => {
  test("makes folders, keeps permissions, and leaves nothing else behind", () => {
    const { run, read, list, at } = workspace({ "a.json": parcel });
    expect(run(["generate", "a.json", "--out", "src/deep/a.ts"])).toEqual({ status: 0, stdout: "", stderr: "" });
    fs.chmodSync(at("src/deep/a.ts"), 0o600);
    run(["generate", "a.json", "--name", "Parcel", "--out", "src/deep/a.ts"]);
    expect(read("src/deep/a.ts")).toContain("interface Parcel");
    expect(fs.statSync(at("src/deep/a.ts")).mode & 0o777).toBe(0o600);
    expect(list("src/deep")).toEqual(["a.ts"]);
  });

  test("keeps the old file when the input is bad", () => {
    const { run, read } = workspace({ "a.json": "{", "a.ts": "old" });
    expect(run(["generate", "a.json", "--out", "a.ts"]).status).toBe(1);
    expect(read("a.ts")).toBe("old");
  });

  test.each(["a.json", "./sub/../a.json", "link.ts", "rules.json"])("refuses %s, which is an input", (out) => {
    const { run, read, link } = workspace({ "a.json": "[1]", "rules.json": "{}", "sub/x": "" });
    link("link.ts", "a.json");
    const { status, stderr } = run(["generate", "a.json", "--rules", "rules.json", "--out", out]);
    expect([status, read("a.json"), read("rules.json")]).toEqual([1, "[1]", "{}"]);
    expect(stderr).toContain("one of the inputs");
  });

  test("refuses the file that standard input comes from", () => {
    const { run, read, at } = workspace({ "a.json": "[1]" });
    const input = fs.openSync(at("a.json"), "r");
    const { status } = run(["generate", "--out", "a.json"], { input: undefined, stdio: [input, "pipe", "pipe"] });
    fs.closeSync(input);
    expect([status, read("a.json")]).toEqual([1, "[1]"]);
  });

  test("takes `auto` from the package that the file is in", () => {
    const { run, read } = workspace({ "a.json": parcel, "web/package.json": { dependencies: { valibot: "^1.1.0" } } });
    expect(run(["generate", "a.json", "--out", "web/src/a.ts"]).stderr).toBe("");
    expect(read("web/src/a.ts")).toContain('from "valibot"');
  });
});

describe("standard output", () => {
  const args = ["generate", "a.json", "--maps", "never", "--codec", "types"];

  test("is never cut off", async () => {
    const { stdout } = workspace({ "a.json": wide }).run(args);
    const options = { maps: "never", codec: "types" };
    expect(stdout.length).toBeGreaterThan(100_000);
    expect(stdout).toBe((await generate({ samples: [JSON.stringify(wide)], name: "A", options })).code);
  });

  test("may be closed by its reader", async () => {
    const running = workspace({ "a.json": wide }).start(args);
    running.child.stdout.destroy();
    expect([await running.closed, running.stderr]).toEqual([0, ""]);
  });
});

test("--help lists a flag for every option", () => {
  const { status, stdout } = workspace().run(["generate", "--help"]);
  expect(status).toBe(0);
  for (const [name, definition] of optionEntries) expect(stdout).toContain(`${flagFor(name, definition)} `);
  expect(stdout).toContain("--renderer-option <key=value>");
});

test("--version prints the version, and no command prints the help and fails", () => {
  const { run } = workspace();
  expect(run(["--version"])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
  expect(run([])).toMatchObject({ status: 1, stderr: expect.stringContaining("Commands:") });
});
