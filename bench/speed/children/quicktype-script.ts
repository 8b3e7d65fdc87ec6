import { readFileSync } from "node:fs";
import { quicktypeCode } from "../quicktype.js";

console.log(await quicktypeCode(readFileSync(process.argv[2] as string, "utf8"), "types"));
