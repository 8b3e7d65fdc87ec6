import type { Environment } from "../emit/environment.js";
import type { Layout } from "../emit/output.js";
import type { Options } from "../options/options.js";
import type { RuleSet } from "../options/rules.js";
import type { ReadFile, Source } from "../read/source.js";

/** The input for one root type. A network log or an OpenAPI description gives several. */
export interface RootRequest {
  /** Each is a text, or a `Source` for a named file, bytes or a stream. */
  readonly samples: readonly (string | Source)[];
  /** The name of the root type. By default it comes from the name of the first source. */
  readonly name?: string;
  readonly rules?: RuleSet;
  /** For `generateFiles`: the path of its file. That also exports the shared types which it uses. */
  readonly file?: string;
}

/** What holds for all roots. */
export interface Settings {
  /** The engine reads no files, so here the codec `auto` means `plain`. */
  readonly options?: Partial<Options>;
  /** Names that the output must not declare, because it goes into a file that has them. */
  readonly reservedNames?: readonly string[];
  readonly layout?: Layout;
  readonly environment?: Environment;
  /** Opens a file that a schema refers to. The name is the `$ref`, joined to the folder of the source that has it. */
  readonly readFile?: ReadFile;
  /** Called now and then with how much of all the sources has been read, in bytes or characters. */
  readonly onProgress?: (read: number) => void;
  /** For `generateFiles`: the path of the file for helpers and shared types. */
  readonly shared?: string;
}

export interface Request extends RootRequest, Settings {}

/** Several roots in one inference, so that a type which they share is declared once, with all their evidence. */
export interface RootsRequest extends Settings {
  readonly roots: readonly RootRequest[];
  /** Rules beside those of each root. A path begins with a root's name, as in `$.Order.total`, or holds for all. */
  readonly rules?: RuleSet;
}

export function rootRequestsOf(request: Request | RootsRequest): readonly RootRequest[] {
  return "roots" in request ? request.roots : [request];
}
