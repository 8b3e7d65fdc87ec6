import type { NamingRules } from "../../model/naming-rules.js";

function table(packages: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(packages).flatMap(([from, names]) => names.split(" ").map((name) => [name, from])));
}

const java = {
  "java.io": "StringReader",
  "java.lang.reflect": "ParameterizedType",
  "java.math": "BigDecimal BigInteger",
  "java.time": "Instant LocalDateTime OffsetDateTime ZoneOffset",
  "java.time.format": "DateTimeFormatter DateTimeFormatterBuilder ResolverStyle",
  "java.time.temporal": "ChronoField",
  "java.util": "Locale Optional",
  "java.util.concurrent": "ConcurrentHashMap",
};

/** For each codec, the names that its code may import, with their packages. */
export const packages = {
  moshi: table({
    ...java,
    "com.squareup.moshi": "Json JsonAdapter JsonDataException JsonReader JsonWriter Moshi Types",
    "com.squareup.moshi.adapters": "PolymorphicJsonAdapterFactory",
    "com.squareup.moshi.kotlin.reflect": "KotlinJsonAdapterFactory",
  }),
  kotlinx: table({
    ...java,
    "kotlinx.serialization":
      "DeserializationStrategy EncodeDefault ExperimentalSerializationApi KSerializer MissingFieldException " +
      "SerialName Serializable SerializationException",
    "kotlinx.serialization.descriptors": "PrimitiveKind PrimitiveSerialDescriptor SerialDescriptor",
    "kotlinx.serialization.encoding": "Decoder Encoder",
    "kotlinx.serialization.json":
      "Json JsonArray JsonClassDiscriminator JsonElement JsonIgnoreUnknownKeys JsonNull JsonObject JsonPrimitive " +
      "JsonUnquotedLiteral booleanOrNull encodeToJsonElement",
  }),
  jackson: table({
    ...java,
    "com.fasterxml.jackson.annotation":
      "JsonAutoDetect JsonInclude JsonProperty JsonSetter JsonSubTypes JsonTypeInfo Nulls PropertyAccessor",
    "com.fasterxml.jackson.core": "JsonGenerator JsonParser",
    "com.fasterxml.jackson.databind":
      "DeserializationContext DeserializationFeature JsonDeserializer JsonMappingException JsonSerializer " +
      "JsonNode MapperFeature SerializerProvider",
    "com.fasterxml.jackson.databind.cfg": "CoercionAction CoercionInputShape",
    "com.fasterxml.jackson.databind.json": "JsonMapper",
    "com.fasterxml.jackson.databind.jsontype": "TypeDeserializer TypeSerializer",
    "com.fasterxml.jackson.databind.module": "SimpleModule",
    "com.fasterxml.jackson.databind.type": "LogicalType",
    "com.fasterxml.jackson.module.kotlin": "jacksonTypeRef kotlinModule",
  }),
  gson: table({
    ...java,
    "com.google.gson": "Gson GsonBuilder JsonParseException TypeAdapter TypeAdapterFactory",
    "com.google.gson.reflect": "TypeToken",
    "com.google.gson.stream": "JsonReader JsonToken JsonWriter",
  }),
};

/** Any codec counts, so that a model has the same type names whichever it is written for. */
const isImported = (name: string): boolean => Object.values(packages).some((names) => names.has(name));

export const keywords = new Set(
  (
    "as break class continue do else false for fun if in interface is null object package return super this throw " +
    "true try typealias typeof val var when while"
  ).split(" "),
);

/** Names that generated code uses without an import, which a class of the same name in its package would hide. */
const builtIn = new Set(
  (
    "Annotation Any Boolean Class Companion Deprecated Double Exception Int IntRange JsonTreeAdapter JvmInline List Long Map Math Nothing " +
    "Number OptIn Pair Regex RegexOption Set String Suppress Unit"
  ).split(" "),
);

export const kotlinNaming: NamingRules = {
  isReserved: (name) => keywords.has(name) || builtIn.has(name) || isImported(name) || /^_+$/.test(name),
  companionsOf: (name) => [`${name}Json`, `${name}Adapters`, `${name}Serializer`, `Unknown${name}`],
};
