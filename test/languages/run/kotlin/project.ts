import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { executeLater, fromLines, toLines } from "../tools.js";

export const codecs = ["moshi", "kotlinx", "jackson", "gson"];

const here = path.dirname(fileURLToPath(import.meta.url));
/** Each JVM runs once and briefly, which the optimising compiler would not pay back. */
const jvmFlags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/** The probes `parse` and `own`, which read and write a text with the root's functions and with one's own instance. */
export function roundTrips(codec, root = "Root", adapters = `${root}Adapters`) {
  return {
    parse: `{ stringify${root}(parse${root}(it)) }`,
    own: `harness.ownInstance(kotlin.reflect.typeOf<${root}>(), ${codec === "kotlinx" ? "null" : adapters})`,
  };
}

/** A Maven project. The compiler is slow to start, so all is added first, then built once, and then run once. */
export class KotlinProject {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "modelsmith-kotlin-"));
  #questions = [];

  constructor() {
    this.write("harness", "Harness.kt", fs.readFileSync(path.join(here, "Harness.kt"), "utf8"));
  }

  write(packageName, file, code) {
    const folder = path.join(this.folder, "src", ...packageName.split("."));
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, file), code);
  }

  /** Gives a package its probes: Kotlin expressions for functions from text to text, by name. */
  probe(packageName, probes, imports = "") {
    const entries = Object.entries(probes).map(([name, code]) => `    put("${name}", ${code})\n`);
    const code = `val probes: harness.Probes = buildMap {\n${entries.join("")}}\n`;
    this.write(packageName, "Probes.kt", `package ${packageName}\n${imports}\n${code}`);
  }

  /** After `run`, the result has the `output` of the probe for this text, or its `error`. */
  ask(packageName, probe, text = "") {
    const answer = { text };
    this.#questions.push([[packageName, probe, text], answer]);
    return answer;
  }

  /** Compiles with warnings as errors, and answers what was asked. */
  async run() {
    const goals = ["kotlin:compile", "dependency:build-classpath"];
    await executeLater("mvn", ["-B", "-q", "-f", path.join(here, "pom.xml"), `-Dwork=${this.folder}`, ...goals], {
      env: { ...process.env, MAVEN_OPTS: [...jvmFlags, process.env.MAVEN_OPTS ?? ""].join(" ") },
      shell: process.platform === "win32",
    });
    const libraries = fs.readFileSync(path.join(this.folder, "classpath.txt"), "utf8");
    const classPath = [path.join(this.folder, "target/classes"), libraries].join(path.delimiter);
    const input = toLines(this.#questions.map(([question]) => question));
    const answers = fromLines(
      await executeLater("java", [...jvmFlags, "-cp", classPath, "harness.HarnessKt"], { input }),
    );
    for (const [index, [, answer]] of this.#questions.entries()) Object.assign(answer, answers[index]);
  }

  remove() {
    if (!process.env.KEEP) fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
