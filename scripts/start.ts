// The end of `npm start`: shows the README's example, packages the extension, and says what to do next.
import { execFileSync, execSync } from "node:child_process";
import { readFileSync } from "node:fs";

const sample = "examples/payments.json";
const command = ["dist/cli.js", "generate", sample, "--codec", "plain", "--property-naming", "camelCase"];

const code = execFileSync(process.execPath, command, { encoding: "utf8" });
// The README shows as much: the types, and the first function.
const [shown = code] = /^.*?^export function .*?^\}\n/ms.exec(code) ?? [];
const linesLeft = code.slice(shown.length).split("\n").length - 1;

console.log(`The sample, ${sample}:\n\n${readFileSync(sample, "utf8")}`);
console.log(`What \`node ${command.join(" ")}\` makes of it:\n\n${shown}`);
console.log(`...and ${linesLeft} more lines of adapters.\n`);

execSync("npm run -s package", { stdio: ["ignore", "ignore", "inherit"] });
console.log(`The extension is packaged as modelsmith.vsix. Next, install it:

    code --install-extension modelsmith.vsix

Then open a JSON file, right-click, and choose Generate Model.`);
