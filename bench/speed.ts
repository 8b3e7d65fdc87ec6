// Usage: npm run bench -- [--cpu] [--timeout SECONDS] [--alone] [--against CHECKOUT] [SECTION...]
// --cpu times by processor time, which a busy machine disturbs less. --alone leaves the peers out, and with them the
// targets that are relative to them. --against times this build beside that of another checkout, and then
// only the sections that are named. Exits with 1 if a target is missed.
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { compare } from "./speed/compare.js";
import { decoders } from "./speed/decoders.js";
import { Lab } from "./speed/lab.js";
import { memory, networkLog } from "./speed/memory.js";
import { rows, wholeProcess } from "./speed/rows.js";
import { scaling } from "./speed/scaling.js";
import { schemas } from "./speed/schemas.js";
import { size } from "./speed/size.js";
import { sync } from "./speed/sync.js";

const sections = new Map(
  Object.entries({ rows, process: wholeProcess, memory, log: networkLog, scaling, sync, schemas, decoders, size }),
);

const { values, positionals } = parseArgs({
  options: {
    cpu: { type: "boolean", default: false },
    alone: { type: "boolean", default: false },
    against: { type: "string" },
    timeout: { type: "string", default: "60" },
  },
  allowPositionals: true,
});
const timeout = Number(values.timeout);
if (!(timeout > 0) || positionals.some((name) => !sections.has(name))) {
  console.error(`--timeout takes seconds, and the sections are ${[...sections.keys()].join(", ")}.`);
  process.exit(2);
}

const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`Node.js ${process.version} on ${machine}. All figures are ${values.cpu ? "processor" : "elapsed"} time.`);
const lab = new Lab({ clock: values.cpu ? "cpu" : "wall", alone: values.alone, timeout });
if (values.against !== undefined) await compare(lab, values.against);
const runsAll = positionals.length === 0 && values.against === undefined;
for (const [name, run] of sections) {
  if (runsAll || positionals.includes(name)) await run(lab);
}
