import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { optionFlags, optionsFrom } from "./flags.js";
import { reportError } from "./terminal.js";

const program = new Command("modelsmith").version(manifest.version).exitOverride();
const generate = program
  .command("generate")
  .argument("[input...]")
  .option("--name <name>")
  .option("--rules <file>")
  .option("--out <file>")
  .action(async (inputs: string[], flags: { name?: string; rules?: string; out?: string }) => {
    const { runGenerate } = await import("./generate.js");
    await runGenerate({ inputs, name: flags.name, rules: flags.rules, out: flags.out, options: optionsFrom(flags) });
  });
for (const flag of optionFlags.values()) generate.addOption(flag);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) reportError(error);
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
});
