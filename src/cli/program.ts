import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { SyncMode } from "./commands/sync.js";
import { optionFlags, optionsFrom } from "./flags.js";
import { print, printError } from "./terminal/streams.js";

// Each command is imported when it runs, so that starting one never pays for the others.

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function configFlag(): Option {
  return new Option("--config <file>", "The project file. By default, the nearest modelsmith.json.").argParser(
    fileName,
  );
}

/** An empty name, as from a shell variable that is not set, would stand for the current folder. */
function fileName(text: string): string {
  if (text === "") throw new InvalidArgumentError("It must name a file.");
  return text;
}

function setExitCode(succeeded: boolean): void {
  if (!succeeded) process.exitCode = 1;
}

function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .summary("Print the model of some JSON.")
    .description(
      "Print the model of some JSON. Each file, and each line of JSON Lines, is one sample of the root type. In a folder, each file and each subfolder is a root of its own.",
    )
    .argument("[input...]", "Files, patterns or a folder. With none, or with -, standard input is read.")
    .option("--name <name>", "The name of the root type. By default, the first file's name in PascalCase.")
    .option(
      "--rules <file>",
      'A file that maps paths to rules: { "$.total": { "as": "number" } }. It may have comments.',
      fileName,
    )
    .option(
      "--out <file>",
      "Write to this file, or with / at the end, a file for each root into this folder.",
      fileName,
    )
    .addHelpText(
      "after",
      examples(
        "modelsmith generate order.json",
        "modelsmith generate orders/*.json --name Order --codec zod --out src/order.ts",
        "modelsmith generate --name Event --property-naming camelCase < events.jsonl",
        "modelsmith generate replies/ --out src/api/",
        "modelsmith generate visit.har --input har --include /v1 --out src/api/",
        "modelsmith generate openapi.yaml --input openapi --out src/api.ts",
        "modelsmith generate order.json --codec moshi --package-name com.example.api",
        "modelsmith generate order.json --language python",
      ),
    )
    .action(async (inputs: string[], flags: { name?: string; rules?: string; out?: string }) => {
      const { runGenerate } = await import("./commands/generate.js");
      await runGenerate({ inputs, name: flags.name, rules: flags.rules, out: flags.out, options: optionsFrom(flags) });
    });
  for (const flag of optionFlags.values()) command.addOption(flag);
}

function addSync(program: Command): void {
  program
    .command("sync")
    .description("Regenerate the models of modelsmith.json.")
    .addOption(new Option("--check", "Write nothing, and fail if a file is not up to date.").conflicts("force"))
    .option("--force", "Also replace files that were written or edited by hand.")
    .option("--prune", "Remove the deprecated aliases that keep earlier names alive.")
    .option("--watch", "Go on, and sync whenever a sample or the project file changes.")
    .addOption(configFlag())
    .addHelpText(
      "after",
      `\nA project file:
  {
    "version": 1,
    "options": { "codec": "zod" },
    "models": [
      { "name": "Order", "samples": ["fixtures/*.json"], "out": "src/order.ts" }
    ]
  }`,
    )
    .action(async ({ config, watch, ...mode }: SyncMode & { config?: string; watch?: true }) => {
      if (watch) await (await import("./commands/watch.js")).runWatch(config, mode);
      else setExitCode(await (await import("./commands/sync.js")).runSync(config, mode));
    });
}

function addCheck(program: Command): void {
  program
    .command("check")
    .summary("Report where new JSON departs from a saved model.")
    .description("Report where new JSON departs from a saved model, as file:line:column: path: problem.")
    .argument("<model>", "The name of a model in modelsmith.json, or of one of its roots.")
    .argument("[input...]", "Files or patterns. With none, or with -, standard input is read.")
    .addOption(configFlag())
    .addHelpText("after", examples("modelsmith check Order reply.json", "modelsmith check Order < replies.jsonl"))
    .action(async (model: string, inputs: string[], { config }: { config?: string }) => {
      setExitCode(await (await import("./commands/check.js")).runCheck(model, inputs, config));
    });
}

/** The command line. It throws where commander would exit, so that output still on its way is not cut off. */
export function createProgram(): Command {
  const program = new Command("modelsmith")
    .description("Turn JSON into TypeScript types, with adapters in both directions for your codec.")
    .version(manifest.version, "-v, --version", "Print the version.")
    .helpOption("-h, --help", "Print this help.")
    .helpCommand("help [command]", "Print the help of a command.")
    .showHelpAfterError("Add --help to see the commands and flags.")
    .configureOutput({ writeOut: print, writeErr: printError })
    .exitOverride();
  addGenerate(program);
  addSync(program);
  addCheck(program);
  return program;
}
