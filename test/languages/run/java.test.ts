import path from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../../src/generate.js";
import { fitToFile, splitFiles } from "../../../src/languages/files.js";
import { workspace } from "../../cli/workspace.js";
import { requestFor, sampleSets } from "../samples.js";
import { essence, execute, fromLines, toLines } from "./tools.js";

const jars = ["core", "databind", "annotations"].map((part) => `/usr/share/java/jackson-${part}.jar`);
const classPath = [".", process.env.JACKSON_CLASSPATH ?? jars.join(path.delimiter)].join(path.delimiter);

// Writing an OffsetDateTime takes jackson-datatype-jsr310, which Debian lacks. This module stands in for it, and the
// generated converter finds it in the same way. Reading is done by the generated code itself.
const timeModule = {
  "META-INF/services/com.fasterxml.jackson.databind.Module": "Times\n",
  "Times.java": `public class Times extends com.fasterxml.jackson.databind.module.SimpleModule {
    public Times() {
      addSerializer(java.time.OffsetDateTime.class, com.fasterxml.jackson.databind.ser.std.ToStringSerializer.instance);
    }
  }`,
};

function runJava(sources, converter, values) {
  const main = `public class Main {
    public static void main(String[] args) throws Exception {
      var lines = new java.util.Scanner(System.in, "UTF-8");
      var out = new java.io.PrintStream(System.out, true, "UTF-8");
      while (lines.hasNextLine()) out.println(${converter}.toJsonString(${converter}.fromJsonString(lines.nextLine())));
    }
  }`;
  const files = { ...sources, ...timeModule, "Main.java": main };
  const { folder: cwd } = workspace(files);
  const names = Object.keys(files).filter((name) => name.endsWith(".java"));
  execute("javac", ["-encoding", "UTF-8", "-cp", classPath, "-d", ".", ...names], { cwd });
  return fromLines(execute("java", ["-cp", classPath, "Main"], { cwd, input: toLines(values) }));
}

async function javaFor(name) {
  return (await generate(requestFor(name, { language: "java", rendererOptions: { package: "shop" } }))).code;
}

async function filesFor(name) {
  return Object.fromEntries(splitFiles(await javaFor(name)).map((file) => [file.name, file.text]));
}

test.each(Object.entries(sampleSets))("Java reads and writes the samples of %s", async (name, samples) => {
  expect(essence(runJava(await filesFor(name), "shop.Converter", samples))).toEqual(essence(samples));
});

test.each(["Shipment", "Models"])("Java does so too from the one file %s.java", async (outer) => {
  const file = `${outer}.java`;
  const code = fitToFile(await javaFor("Shipment"), `src/${file}`, ({ message }) => expect.unreachable(message));
  const samples = sampleSets.Shipment;
  expect(essence(runJava({ [file]: code }, `shop.${outer}.Converter`, samples))).toEqual(essence(samples));
});

test("Java refuses a value that the model does not have", async () => {
  const files = await filesFor("Shipment");
  expect(() => runJava(files, "shop.Converter", [{ ...sampleSets.Shipment[0], status: "lost" }])).toThrow(
    /Cannot deserialize/,
  );
});
