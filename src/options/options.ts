/** The heading that an option stands under, in the settings and in the reference. */
export type OptionGroup = "Input" | "Output" | "Naming" | "Inference" | "Decoding";

/** Descriptions are Markdown. The first of a choice's values is its default. */
export type OptionDefinition = { readonly group: OptionGroup; readonly description: string } & (
  | { readonly kind: "choice"; readonly values: Readonly<Record<string, string>> }
  | { readonly kind: "text"; readonly default: string }
  | { readonly kind: "switch" | "number" | "pairs" }
);

/** Every option, defined once. Settings, flags, the project file's schema and the reference all derive from this. */
export const optionDefinitions = {
  codec: {
    kind: "choice",
    group: "Output",
    description: "The runtime library that the adapters are written for.",
    values: {
      auto: "The library that the project depends on, at its version, else `plain`.",
      plain: "Decoders and encoders with no dependency: `decodeOrder(value)`.",
      types: "Types alone, describing the JSON as it is: `interface Order { id: number }`.",
      zod: "Zod 3 or 4: `z.object({ id: z.number() })`.",
      "zod-mini": "Zod 4's small functional API: `z.optional(z.string())`.",
      valibot: "Valibot 1: `v.object({ name: v.string() })`.",
      arktype: 'ArkType 2 or 3: `type({ id: "number" })`.',
      typebox: "TypeBox 0.34 or 1: `Type.Object({ id: Type.Number() })`.",
      effect: "Effect 3 or 4: `Schema.Struct({ id: Schema.Finite })`.",
      "io-ts": "io-ts 2: `t.type({ name: t.string })`.",
      "json-schema": 'JSON Schema 2020-12 of the JSON as it is sent: `{ "type": "object" }`.',
      moshi: 'Kotlin, for Moshi: `@param:Json(name = "user_id") val userId: Long`.',
      kotlinx: 'Kotlin, for kotlinx.serialization: `@SerialName("user_id") val userId: Long`.',
      jackson: 'Kotlin, for Jackson: `@param:JsonProperty("user_id") val userId: Long`.',
      gson: "Kotlin, for Gson, with a generated adapter for each class: `val userId: Long`.",
    },
  },
  declaration: {
    kind: "choice",
    group: "Output",
    description: "How object types are declared.",
    values: { interface: "`interface Order { id: number }`", type: "`type Order = { id: number }`" },
  },
  enumStyle: {
    kind: "choice",
    group: "Output",
    description: "How enums are declared.",
    values: {
      union: '`type Status = "open" | "closed"`',
      const: '`const Status = { Open: "open" } as const`, with a type of the same name',
      enum: '`enum Status { Open = "open" }`',
    },
  },
  readonly: {
    kind: "switch",
    group: "Output",
    description: "Make properties, arrays and maps read-only: `readonly tags: readonly string[]`.",
  },
  sortProperties: {
    kind: "switch",
    group: "Output",
    description: "List properties by name, not in the order of the samples: `{ age, name }`.",
  },
  keyAccess: {
    kind: "choice",
    group: "Output",
    description: "How adapters reach a key of the JSON. Where it is not given, it follows the nearest `tsconfig.json`.",
    values: {
      dot: "`json.id`",
      brackets: '`json["id"]`, for a project with `noPropertyAccessFromIndexSignature`, as Angular sets by default.',
    },
  },
  messagePack: {
    kind: "switch",
    group: "Output",
    description: "Add `packOrder` and `unpackOrder`, which use `@msgpack/msgpack`.",
  },
  packageName: {
    kind: "text",
    default: "",
    group: "Output",
    description: "The package that a Kotlin codec writes into, such as `com.example.api`.",
  },
  language: {
    kind: "text",
    default: "typescript",
    group: "Output",
    description: "The language to write: `typescript`, or one that quicktype renders, such as `kotlin` or `go`.",
  },
  rendererOptions: {
    kind: "pairs",
    group: "Output",
    description: "quicktype's options for a `language` other than TypeScript, such as `framework` set to `kotlinx`.",
  },
  input: {
    kind: "choice",
    group: "Input",
    description:
      "What the input files are. A file that looks like one of the others is still read as samples, with a warning.",
    values: {
      samples: 'Values that the API sends: `{ "id": 1 }`.',
      "json-schema": 'A JSON Schema, draft 4 to 2020-12: `{ "type": "object" }`.',
      openapi: "An OpenAPI description, 2.0 to 3.1. Each component schema and each operation's body is a root.",
      har: "A browser's network log. Each endpoint's request, reply and error is a root.",
    },
  },
  include: {
    kind: "text",
    default: "",
    group: "Input",
    description:
      "The part of a network log or an OpenAPI description to model, as a list with commas between: the start of a path such as `/v1/users`, a log's host, or a description's tag.",
  },
  comments: {
    kind: "choice",
    group: "Input",
    description: "Which comments become doc comments. A schema's descriptions always do.",
    values: {
      none: "No text of a sample's comments is copied.",
      samples: '`// In pixels` above `"width": 1` gives `/** In pixels */`.',
    },
  },
  propertyNaming: {
    kind: "choice",
    group: "Naming",
    description: "How properties are named. Adapters map both ways. The keys of a map are data and stay as they are.",
    values: {
      preserve: "`user_id` stays `user_id`.",
      camelCase: "`user_id` becomes `userId`.",
      PascalCase: "`user_id` becomes `UserId`.",
      snake_case: "`userId` becomes `user_id`.",
    },
  },
  typePrefix: {
    kind: "text",
    default: "",
    group: "Naming",
    description: "Text before each inferred type name: `Api` gives `ApiOwner`.",
  },
  typeSuffix: {
    kind: "text",
    default: "",
    group: "Naming",
    description: "Text after each inferred type name: `Dto` gives `OwnerDto`.",
  },
  nullability: {
    kind: "choice",
    group: "Inference",
    description: "What null and absent values in the samples mean for a property.",
    values: {
      infer: "Null gives `bio: string | null`; absence gives `bio?: string`.",
      nullish: "Either gives both: `bio?: string | null`.",
      nullAsAbsent: "Either gives `bio?: string`, and null decodes to absent.",
      allNullable: "Every property may be null: `id: number | null`.",
      allOptional: "Every property may be absent: `id?: number`.",
    },
  },
  enums: {
    kind: "choice",
    group: "Inference",
    description: "Whether strings that keep repeating become enums.",
    values: { infer: '`status: "open" | "closed"`, where a new value is unlikely.', never: "`status: string`" },
  },
  unions: {
    kind: "choice",
    group: "Inference",
    description: "Whether objects of different shapes become a union.",
    values: {
      infer: "`CardPayment | BankPayment`",
      never: "One type with optional properties: `{ last4?: string; iban?: string }`.",
    },
  },
  maps: {
    kind: "choice",
    group: "Inference",
    description: "Whether objects whose keys are data become maps. A map accepts any key.",
    values: { infer: "`Record<string, Stock>`", never: 'One property a key: `{ "48213": Stock }`.' },
  },
  dates: {
    kind: "choice",
    group: "Inference",
    description: "What RFC 3339 timestamps with an offset become. Text that a `Date` would damage stays a string.",
    values: { date: "`createdAt: Date`", string: "`createdAt: string`" },
  },
  bigIntegers: {
    kind: "choice",
    group: "Inference",
    description: "What a property that shows an integer past 2^53 becomes.",
    values: {
      bigint: "`id: bigint`, exact through `parse` and `stringify`.",
      number: "`id: number`, which loses the last digits.",
    },
  },
  unknownEnumValues: {
    kind: "choice",
    group: "Decoding",
    description: "What decoding does with a string that is not in an enum.",
    values: {
      reject: '`"merged"` is an error where only `"open" | "closed"` was seen.',
      keep: 'It passes through, and known values still complete: `"open" | (string & {})`.',
    },
  },
  unknownVariants: {
    kind: "choice",
    group: "Decoding",
    description: "What decoding does with a tag that the samples did not show.",
    values: {
      reject: '`{ "type": "cash" }` is an error where only `card` and `bank` were seen.',
      keep: '`{ "type": "cash" }` decodes to a catch-all variant that encodes back unchanged.',
    },
  },
  unknownKeys: {
    kind: "choice",
    group: "Decoding",
    description: "What decoding does with a key that the model lacks.",
    values: {
      strip: '`{ "id": 1, "new": 2 }` decodes to `{ id: 1 }`.',
      keep: '`{ "id": 1, "new": 2 }` keeps `new`, and writes it back.',
      reject: '`{ "id": 1, "new": 2 }` is an error.',
    },
  },
  apiVersion: {
    kind: "number",
    group: "Decoding",
    description: 'The version that the `since` and `until` rules are read against: `2` drops `{ "until": 2 }`.',
  },
} as const satisfies Record<string, OptionDefinition>;

export type OptionName = keyof typeof optionDefinitions;

interface ValueOfKind {
  text: string;
  switch: boolean;
  number: number | undefined;
  pairs: Readonly<Record<string, string>>;
}

type ValueOf<Definition> = Definition extends { values: infer Values }
  ? keyof Values
  : Definition extends { kind: infer Kind extends keyof ValueOfKind }
    ? ValueOfKind[Kind]
    : never;

/** A value for every option. */
export type Options = { readonly [Name in OptionName]: ValueOf<(typeof optionDefinitions)[Name]> };

export const optionEntries = Object.entries(optionDefinitions) as readonly [OptionName, OptionDefinition][];

export function defaultOf(definition: OptionDefinition): Options[OptionName] {
  switch (definition.kind) {
    case "choice":
      return Object.keys(definition.values)[0];
    case "text":
      return definition.default;
    case "switch":
      return false;
    case "number":
      return undefined;
    case "pairs":
      return {};
  }
}

export const defaultOptions = Object.fromEntries(
  optionEntries.map(([name, definition]) => [name, defaultOf(definition)]),
) as Options;

const kotlinCodecs = ["moshi", "kotlinx", "jackson", "gson"] as const satisfies readonly Options["codec"][];

export type KotlinCodec = (typeof kotlinCodecs)[number];

export function isKotlinCodec(codec: Options["codec"] | undefined): codec is KotlinCodec {
  return (kotlinCodecs as readonly unknown[]).includes(codec);
}
