import { isObject, type Json } from "../../../model/json.js";
import {
  type Doc,
  firstThatFits,
  flatText,
  group,
  hanging,
  hardLine,
  ifBroken,
  indent,
  join,
  line,
  type Phrase,
  phrase,
  phraseText,
  softLine,
  willBreak,
} from "../../layout/doc.js";
import { isIdentifier, keyText, quote, scalarText } from "./literals.js";

/** An expression: a name, a property path or a literal as text, or anything that can break across lines. */
export type Code = string | Compound;

interface Compound {
  /** How the expression is laid out beside others depends on its form. */
  readonly form: "object" | "array" | "arrow" | "call" | "member" | "ternary" | "binary" | "cast";
  readonly doc: Doc;
  /** For an object or an array, how many entries it has. */
  readonly size?: number;
  /** For an arrow, its layout as the last argument of a call. */
  readonly hugged?: Doc;
  /** For a call, whether a function is among its arguments. */
  readonly takesFunction?: boolean;
  /** One or two calls with short arguments, which Prettier would rather put on the next line than break inside. */
  readonly breaksPoorly?: boolean;
  /** For a call, its start and each `.method()` after that. */
  readonly links?: readonly Doc[];
}

export const docOf = (code: Code): Doc => (typeof code === "string" ? code : code.doc);

const formOf = (code: Code | undefined): Compound["form"] | undefined =>
  typeof code === "object" ? code.form : undefined;

const isText = (code: Code): code is string => typeof code === "string";
const isArrow = (code: Code): boolean => formOf(code) === "arrow";

/** Items between brackets: on one line, or one a line with a trailing comma. */
export function bracketed(open: string, items: readonly Doc[], close: string, broken?: boolean): Doc {
  if (items.length === 0) return open + close;
  const edge = open === "{" ? line : softLine;
  return group([open, indent([edge, join([",", line], items), ifBroken(",")]), edge, close], broken || undefined);
}

/** An object literal of `entry`s and `spread`s. With `tall`, it takes a line for each even where one would do. */
export function object(entries: readonly Doc[], tall = false): Code {
  return { form: "object", doc: bracketed("{", entries, "}", tall), size: entries.length };
}

export function array(items: readonly Code[]): Code {
  const [first] = items;
  const isTable = items.length > 1 && typeof first === "object" && items.every((item) => isLongLiteral(item, first));
  return { form: "array", doc: bracketed("[", items.map(docOf), "]", isTable), size: items.length };
}

/** Prettier gives a line to each item of an array whose items are all objects, or all arrays, of several entries. */
const isLongLiteral = (code: Code, like: Compound): boolean =>
  typeof code === "object" && code.form === like.form && (code.size ?? 0) > 1;

/** A JSON value as an expression. */
export function literal(value: Json): Code {
  if (typeof value !== "object" || value === null) return scalarText(value);
  return isObject(value)
    ? object(Object.entries(value).map(([key, member]) => entry(key, literal(member))))
    : array(value.map(literal));
}

/** `left value`, where `left` ends in `=` or `:`, breaking after it only when the value would read badly otherwise. */
export function assigned(left: string, value: Code, isShort = false): Doc {
  const text = phraseText(docOf(value));
  return text === undefined
    ? layAssigned(left, value, isShort)
    : phrase(`${left} ${text}`, () => layAssigned(left, value, isShort));
}

function layAssigned(left: string, value: Code, isShort: boolean): Doc {
  const form = formOf(value);
  const isRigid = typeof value === "string" || value.breaksPoorly;
  const dropsDown = form === "binary" || form === "ternary" || (isRigid && !isShort);
  if (dropsDown) return group([left, group(indent([line, docOf(value)]))]);
  return isShort ? [left, " ", docOf(value)] : group([left, hanging(docOf(value))]);
}

export function entry(key: string, value: Code): Doc {
  if (value === key && isIdentifier(key) && !/^(true|false|null)$/.test(key)) return key;
  // Written plainly, this one key would set the object's prototype.
  const text = key === "__proto__" ? '["__proto__"]' : keyText(key);
  return assigned(`${text}:`, value, text.length < 5);
}

export function spread(value: Code): Doc {
  return ["...", docOf(formOf(value) === "binary" ? parenthesized(value) : operand(value))];
}

/** The same as an element of an array. */
export function spreadItems(value: Code): Code {
  return { form: "member", doc: spread(value) };
}

function parenthesized(code: Code): Code {
  return { form: "call", doc: ["(", docOf(code), ")"] };
}

function operand(code: Code): Code {
  const form = formOf(code);
  return form === "cast" || form === "ternary" ? parenthesized(code) : code;
}

export function memberText(target: string, key: string, inBrackets = false): string {
  return !inBrackets && isIdentifier(key) ? `${target}.${key}` : `${target}[${quote(key)}]`;
}

export function member(target: Code, key: string, inBrackets = false): Code {
  if (typeof target === "string") return memberText(target, key, inBrackets);
  return { form: "member", doc: [docOf(operand(target)), memberText("", key, inBrackets)] };
}

function argumentList(args: readonly Code[]): Doc {
  const docs = args.map(docOf);
  const last = args.at(-1);
  const functions = args.filter(isArrow).length;
  const composes =
    args.length > 1 && (functions > 1 || args.some((arg) => typeof arg === "object" && arg.takesFunction));
  if (composes) return bracketed("(", docs, ")", true);

  const form = formOf(last);
  const hugs = form === "object" || form === "array" || (typeof last === "object" && last.hugged !== undefined);
  if (!hugs || typeof last !== "object" || formOf(args.at(-2)) === form) return bracketed("(", docs, ")");
  const before = docs.slice(0, -1).map((doc) => [doc, ", "]);
  if (willBreak(before)) return bracketed("(", docs, ")", true);
  const hugged = last.hugged ?? last.doc;
  return firstThatFits(
    ["(", before, hugged, ")"],
    ["(", before, group(hugged, true), ")"],
    bracketed("(", docs, ")", true),
  );
}

function linksOf(callee: string, list: Doc): Doc[] {
  const dot = callee.lastIndexOf(".");
  const isChain = dot > 0 && /^[a-z]/.test(callee);
  return isChain ? [callee.slice(0, dot), [callee.slice(dot), list]] : [[callee, list]];
}

/** No argument, or one short name or literal. */
function areShort([first = "", second]: readonly Code[]): boolean {
  return second === undefined && isText(first) && first.length <= 20 && /^(?:[\w$]*|"[^"]*")$/.test(first);
}

/** A call whose arguments are all plain text. There is one for each property, so it is its own document. */
class PlainCall implements Compound, Phrase {
  readonly form = "call";
  readonly kind = "phrase";
  readonly text: string;

  constructor(
    private readonly callee: string,
    private readonly args: readonly string[],
  ) {
    this.text = `${callee}(${args.join(", ")})`;
  }

  get doc(): Doc {
    return this;
  }

  get breaksPoorly(): boolean {
    return areShort(this.args);
  }

  get links(): Doc[] {
    return linksOf(this.callee, argumentList(this.args));
  }

  expand(): Doc {
    return [this.callee, argumentList(this.args)];
  }
}

export function call(callee: string, ...args: Code[]): Code {
  if (args.every(isText)) return new PlainCall(callee, args);
  const list = argumentList(args);
  return { form: "call", doc: [callee, list], takesFunction: args.some(isArrow), links: linksOf(callee, list) };
}

/** Prettier breaks a chain of three calls if one takes a function, a long pattern or brackets inside brackets. */
function isComplexChain(links: readonly Doc[]): boolean {
  const calls = links.map(flatText).filter((text) => text.endsWith(")"));
  const isComplex = (text: string): boolean => {
    const args = text.slice(text.indexOf("(") + 1, -1).replace(/"(?:[^"\\]|\\.)*"|\(\)/g, "");
    return /^\/.{6,}\/|=>|[([{][^)\]}]*[([{]/.test(args);
  };
  return calls.length > 2 && calls.some(isComplex);
}

/** `target.name(args)`. A chain of several calls that does not fit takes a line for each. */
export function method(target: Code, name: string, ...args: Code[]): Code {
  if (typeof target === "string") return call(`${target}.${name}`, ...args);
  const links = [...(target.links ?? [docOf(operand(target))]), [`.${name}`, argumentList(args)]];
  const [head = "", ...rest] = links;
  const tall = [head, indent(rest.map((link) => [hardLine, link]))];
  const mustBreak = (): boolean => willBreak(links.slice(0, -1)) || isComplexChain(links);
  const doc = rest.length < 2 ? links : mustBreak() ? group(tall) : firstThatFits(links, tall);
  const breaksPoorly = target instanceof PlainCall && target.breaksPoorly && areShort(args);
  return { form: "call", doc, links, breaksPoorly, takesFunction: args.some(isArrow) };
}

/** `signature => body`, where the signature is such as `(item)` or `(value): Order`. */
export function arrow(signature: string, body: Code): Code {
  const form = formOf(body);
  const head = `${signature} =>`;
  if (form === "object" || form === "array") {
    const doc = group([head, " ", docOf(form === "object" ? parenthesized(body) : body)]);
    return { form: "arrow", doc, hugged: doc };
  }
  const text = form === "ternary" ? ternaryBody(docOf(body)) : docOf(body);
  const doc = group([head, group(indent([line, text]))]);
  if (form !== "call" && form !== "ternary") return { form: "arrow", doc };
  return { form: "arrow", doc, hugged: group([head, indent([line, text]), ifBroken(","), softLine]) };
}

const ternaryBody = (doc: Doc): Doc => [ifBroken("", "("), doc, ifBroken("", ")")];

/** An arrow with statements for a body. */
export function arrowBlock(signature: string, body: Doc): Code {
  const doc = [signature, " => ", body];
  return { form: "arrow", doc, hugged: doc };
}

/** The test must be a comparison. */
export function ternary(test: Code, yes: Code, no: Code): Code {
  const branch = (mark: string, code: Code): Doc => [line, mark, indent(docOf(operand(code)))];
  return { form: "ternary", doc: group([docOf(test), indent([branch("? ", yes), branch(": ", no)])]) };
}

export function binary(operator: string, ...operands: Code[]): Code {
  const [only] = operands;
  if (operands.length === 1 && only !== undefined) return only;
  const docs = operands.map((code) => docOf(operand(code)));
  return { form: "binary", doc: group(join([` ${operator}`, line], docs)) };
}

/** `test && { ... }`, to spread into an object. */
export function onlyIf(test: Code, entries: readonly Doc[]): Code {
  return { form: "binary", doc: [docOf(test), " && ", docOf(object(entries))] };
}

export function not(code: Code): Code {
  return { form: "call", doc: ["!", docOf(code)] };
}

export function cast(code: Code, type: string): Code {
  const form = formOf(code);
  const doc = [docOf(form === "ternary" ? parenthesized(code) : code), " as ", type];
  return { form: "cast", doc, hugged: form === "object" || form === "array" ? doc : undefined };
}
