import { readFileSync } from "node:fs";
import { quicktypeCode } from "../quicktype.js";

const [file, output] = process.argv.slice(2) as [string, "types" | "converters"];
console.log(await quicktypeCode(readFileSync(file, "utf8"), output));
