// Installs the package outside the checkout, in each way that a user can, and uses it there.
// It works on a copy of the working tree, so it needs no commit and leaves the checkout as it is.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const checkout = path.resolve(import.meta.dirname, "../..");
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "modelsmith-install-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

// `npm run` puts the checkout's own tools on the path, where they would hide a tool that the package fails to bring.
const searchPath = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => !folder.includes("node_modules"));
const env = { ...process.env, PATH: searchPath.join(path.delimiter) };
const quietly = ["--no-audit", "--no-fund", "--prefer-offline"];

function run(cwd, program, args, input = "") {
  return execFileSync(program, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });
}

function folderWith(name, files) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
  return folder;
}

/** A repository with one commit, of what git would take from the working tree. */
function freshRepository() {
  const repository = folderWith("repository", {});
  const listed = run(checkout, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of listed.filter((name) => name !== "" && fs.existsSync(path.join(checkout, name)))) {
    fs.cpSync(path.join(checkout, file), path.join(repository, file));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "--no-verify", "-m", "Snapshot"]]) {
    run(repository, "git", [...settings.flatMap((setting) => ["-c", setting]), ...args]);
  }
  return repository;
}

function checkCommand(cwd, command) {
  assert.match(run(cwd, command, ["generate", "--name", "Parcel"], '{"id": 1}'), /export function decodeParcel/);
  assert.match(
    run(cwd, command, ["generate", "--name", "Parcel", "--language", "go"], '{"id": 1}'),
    /type Parcel struct/,
  );
}

const program = `import { generate, type Generation, ModelsmithError } from "modelsmith";

async function main(): Promise<void> {
  const samples = ['{"id": 1}'];
  const typed: Generation = await generate({ samples, name: "Parcel", options: { codec: "types" } });
  const go = await generate({ samples, name: "Parcel", options: { language: "go" } });
  // @ts-expect-error The types are real if they refuse this, as the library does when it runs.
  const refusal: unknown = await generate({ samples, options: { codec: "yup" } }).catch((error: unknown) => error);
  console.log(typed.code, go.code, \`refused: \${refusal instanceof ModelsmithError}\`);
}
void main();
`;

function checkLibrary(project) {
  const tsc = path.join(checkout, "node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--skipLibCheck", "false", "--target", "es2022", "--types", ""];
  // node16 forbids requiring an ES module, so it shows that the types suit CommonJS too.
  run(project, process.execPath, [tsc, ...flags, "--module", "node16", "esm.mts", "commonjs.cts"]);
  run(project, process.execPath, [tsc, ...flags, "--module", "preserve", "--noEmit", "esm.mts"]);
  for (const file of ["esm.mjs", "commonjs.cjs"]) {
    assert.match(run(project, process.execPath, [file]), /interface Parcel.*type Parcel struct.*refused: true/s);
  }
}

function checkInstall(name, specifier) {
  const project = folderWith(name, {
    "package.json": '{ "private": true }',
    "esm.mts": program,
    "commonjs.cts": program,
  });
  run(project, "npm", ["install", ...quietly, specifier]);
  const installed = (folder) => fs.readdirSync(path.join(project, folder)).filter((entry) => !entry.startsWith("."));
  assert.deepEqual(installed("node_modules"), ["modelsmith"], "the package must have no dependencies");
  const shipped = ["LICENSE", "README.md", "dist", "docs", "package.json", "schemas"];
  const strays = installed("node_modules/modelsmith").filter((entry) => !shipped.includes(entry));
  assert.deepEqual(strays, [], "the package must hold no sources or tests");
  const licences = fs.readFileSync(path.join(project, "node_modules/modelsmith/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const bundled of ["commander", "quicktype-core", "jsonc-parser"])
    assert.match(licences, new RegExp(`^${bundled} \\d`, "m"));
  checkCommand(project, path.join(project, "node_modules/.bin/modelsmith"));
  checkLibrary(project);
  console.log(`ok: ${name}`);
}

try {
  const repository = freshRepository();
  checkInstall("from-git", `git+${pathToFileURL(repository)}`);

  const [{ filename }] = JSON.parse(
    run(repository, "npm", ["pack", ...quietly, "--json", "--pack-destination", scratch]),
  );
  checkInstall("from-pack", path.join(scratch, filename));

  const prefix = folderWith("global", {});
  run(scratch, "npm", ["install", ...quietly, "--global", "--prefix", prefix, path.join(scratch, filename)]);
  checkCommand(scratch, path.join(prefix, "bin/modelsmith"));
  console.log("ok: global");
} catch (error) {
  console.error(error.message, error.stdout ?? "");
  process.exitCode = 1;
}
