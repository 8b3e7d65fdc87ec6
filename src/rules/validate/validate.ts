import {
  namedDateFormats,
  type PatternPart,
  parseDatePattern,
  patternLetters,
  spellDatePattern,
} from "../../model/formats.js";
import { isObject } from "../../model/json.js";
import type { NamingRules } from "../../model/naming-rules.js";
import { show } from "../../model/wording.js";
import { type RuleName, type Rules, ruleDefinitions } from "../../options/rules.js";
import { refuse, ruleNames } from "../entry.js";
import { suggestion } from "../suggest.js";
import { fits } from "./value-schema.js";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Words that cannot be the name of an import. */
const KEYWORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield
  any bigint boolean never number object string symbol unknown`.split(/\s+/),
);

function typeNameFault(name: string, naming: NamingRules | undefined): string | undefined {
  if (!IDENTIFIER.test(name)) return "is not a valid type name";
  if (naming?.isReserved(name)) return "would hide a name that the language or the generated code needs";
  if (/^\p{Ll}/u.test(name)) return "starts in lower case, which is kept for the generated functions";
  return undefined;
}

/** Why text in this pattern could not be read back as the date that was written, if that is so. */
function patternFault(parts: readonly PatternPart[]): string | undefined {
  const fields = parts.filter((part) => part.kind === "field");
  const meanings = fields.map(({ field }) => (field === "monthName" ? "month" : field));
  const twice = fields.find((_, index) => meanings.indexOf(meanings[index] ?? "year") !== index);
  if (twice !== undefined) {
    return `has ${twice.letters} twice${/^m/i.test(twice.letters) ? " (MM is the month, mm the minute)" : ""}`;
  }
  if (meanings.includes("weekday") && !(["year", "month", "day"] as const).every((one) => meanings.includes(one))) {
    return "has EEE, which needs the year, the month and the day beside it";
  }
  // `Md` writes both 11 January and 1 November as 111.
  let unpadded: string | undefined;
  for (const part of parts) {
    if (part.kind === "literal" ? /\D/.test(part.text) : /^(MMM|EEE|X+)$/.test(part.letters)) unpadded = undefined;
    if (part.kind === "literal" || !/^[MdHX]$/.test(part.letters)) continue;
    if (unpadded !== undefined)
      return `cannot tell where ${unpadded} ends and ${part.letters} starts; double the letters`;
    unpadded = part.letters;
  }
  return undefined;
}

function isNamed(format: string): boolean {
  return namedDateFormats.some((named) => named === format);
}

function dateFormatFault(format: string): string | undefined {
  if (isNamed(format)) return undefined;
  const parts = parseDatePattern(format);
  if (parts?.some((part) => part.kind === "field")) return patternFault(parts);
  const near = suggestion(format, namedDateFormats);
  return `is not ${namedDateFormats.join(", ")} or a pattern of ${patternLetters}${near}`;
}

function respelled(format: string): string {
  const parts = isNamed(format) ? undefined : parseDatePattern(format);
  return parts === undefined ? format : spellDatePattern(parts);
}

function customFault(custom: NonNullable<Rules["custom"]>): string | undefined {
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(custom.from)) return `from ${show(custom.from)} is not a module name`;
  for (const part of ["type", "decode", "encode"] as const) {
    const names = (part === "decode" ? custom[part].replace(/^new /, "") : custom[part]).split(".");
    if (!names.every((name) => IDENTIFIER.test(name)) || KEYWORDS.has(names[0] ?? "")) {
      return `${part} ${show(custom[part])} must name an export of the module, or a member of one`;
    }
  }
  return undefined;
}

function groupFault(group: NonNullable<Rules["group"]>): string | undefined {
  const bad = Object.keys(group).find((name) => name === "" || name === "__proto__");
  if (bad !== undefined) return `cannot be named ${show(bad)}`;
  const keys = Object.values(group).flat();
  const twice = keys.find((key, index) => keys.indexOf(key) !== index);
  return twice === undefined ? undefined : `has the key ${show(twice)} in two groups`;
}

/** What is wrong with values that fit their schemas, judged without the samples. */
function* faultsOf(rules: Rules, naming: NamingRules | undefined): Generator<[RuleName, string | undefined]> {
  for (const rule of ["typeName", "brand"] as const) {
    const name = rules[rule];
    const fault = name === undefined ? undefined : typeNameFault(name, naming);
    yield [rule, fault && `${show(name)} ${fault}`];
  }
  for (const format of rules.dateFormats ?? []) {
    const fault = dateFormatFault(format);
    yield ["dateFormats", fault && `${show(format)} ${fault}`];
  }
  if (rules.name === "__proto__") yield ["name", 'cannot be "__proto__"'];
  if (rules.custom !== undefined) yield ["custom", customFault(rules.custom)];
  if (rules.group !== undefined) yield ["group", groupFault(rules.group)];
}

/** Checks the rules given for one path. Date patterns come back as a Model spells them. */
export function validRules(path: string, given: unknown, naming: NamingRules | undefined): Rules {
  if (!isObject(given)) refuse({ path }, `expected an object of rules such as {"nullable":true}, found ${show(given)}`);
  const rules: Rules = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  for (const rule of ruleNames(rules)) {
    if (!Object.hasOwn(ruleDefinitions, rule)) {
      const known = Object.keys(ruleDefinitions);
      refuse(
        { path, rule },
        `unknown rule ${show(rule)}${suggestion(rule, known) || `; the rules are ${known.join(", ")}`}`,
      );
    }
    const { schema, expects } = ruleDefinitions[rule];
    if (!fits(schema, rules[rule])) refuse({ path, rule }, `${rule} must be ${expects}, not ${show(rules[rule])}`);
  }
  for (const [rule, fault] of faultsOf(rules, naming))
    if (fault !== undefined) refuse({ path, rule }, `${rule} ${fault}`);
  return { ...rules, ...(rules.dateFormats && { dateFormats: rules.dateFormats.map(respelled) }) };
}
