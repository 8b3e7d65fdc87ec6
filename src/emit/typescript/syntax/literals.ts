/** Characters that JSON leaves raw, but that end a line, hide or reorder text in an editor. */
const UNSEEN = /[\u007f-\u009f\u00ad\u061c\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufffe\uffff]/g;

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

/** Letters that have been identifiers since ES5, so that no compiler's Unicode tables are too old for them. */
const LETTER = "A-Za-z_$À-ÖØ-öø-ƿΑ-ΡΣ-Ωά-ώА-џぁ-ゔァ-ヺ一-龥가-힣";
const IDENTIFIER = new RegExp(`^[${LETTER}][${LETTER}0-9]*$`);

const KEYWORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

export function isKeyword(text: string): boolean {
  return KEYWORDS.has(text);
}

const unicodeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The text with an escape for each character that an editor would not show, a half of a surrogate pair too. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, unicodeEscape).replace(UNSEEN, unicodeEscape);
}

/** Text as it stands inside a template literal. */
export function templateText(text: string): string {
  return visible(text.replace(/[\\`]|\$(?=\{|$)/g, "\\$&"));
}

/** A regular expression as a literal. It never starts with a space, which `namesIn` would take for a division. */
export function regExpLiteral(pattern: string, flags = "u"): string {
  return `/${visible(new RegExp(pattern, flags).source).replace(/^ /, "[ ]")}/${flags}`;
}

/** A string literal, in the quotes that need fewer escapes. */
export function quote(text: string): string {
  if (NEEDS_NO_ESCAPE.test(text)) return `"${text}"`;
  const json = JSON.stringify(text).replace(UNSEEN, unicodeEscape);
  if (!text.includes('"') || text.split('"').length <= text.split("'").length) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}

export function scalarText(value: string | number | boolean | bigint | null): string {
  if (typeof value === "string") return quote(value);
  // A target below ES2020 refuses the literal `1n`, whatever its library.
  return typeof value === "bigint" ? `BigInt("${value}")` : String(value).replace("e+", "e");
}

/** A key as a type declares it. */
export function keyText(key: string): string {
  return isIdentifier(key) ? key : quote(key);
}

/** Whether every object seems to have this key, because `Object.prototype` does. */
export function isInherited(key: string): boolean {
  return INHERITED.has(key);
}

const INHERITED = new Set(
  `__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ constructor hasOwnProperty
  isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf`.split(/\s+/),
);

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
