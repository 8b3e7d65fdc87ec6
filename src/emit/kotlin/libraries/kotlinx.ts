import { call, quote } from "../syntax.js";
import type { Library } from "./library.js";

export const kotlinx: Library = {
  unknown: { name: "JsonElement", nullable: false },
  exception: { name: "SerializationException" },

  annotations: {
    optionals: true,
    nullableElements: true,
    valueClasses: true,
    needsTagFirst: true,
    onDataClass: (tag) => [
      "@Serializable",
      ...(tag === undefined ? [] : [`@SerialName(${quote(tag)})`]),
      "@JsonIgnoreUnknownKeys",
    ],
    onEnumOrValueClass: () => ["@Serializable"],
    onEnumEntry: (value) => `@SerialName(${quote(value)})`,
    onProperty: ({ property, isRenamed, type }) => [
      ...(isRenamed ? [`@SerialName(${quote(property.key)})`] : []),
      ...(property.default === undefined ? [] : ["@EncodeDefault"]),
      ...(/^Instant\??$/.test(type) ? ["@Serializable(#Adapters.#InstantSerializer::class)"] : []),
    ],
    onUnion: ({ key }) => [
      "@OptIn(ExperimentalSerializationApi::class)",
      "@Serializable",
      `@JsonClassDiscriminator(${quote(key)})`,
    ],
  },

  onAdaptedClass: (name) => `@Serializable(#Adapters.${name}Serializer::class)`,

  register: ({ adapters }) => ({
    head: "/** The classes name their serializers, so a `Json` of your own needs no set-up. */\ninternal object #Adapters",
    members:
      adapters.length === 0
        ? []
        : [
            adapters
              .map(({ name, read, write }) =>
                call(
                  `object ${name}Serializer : #JsonTreeAdapter<${name}>`,
                  [quote(name), `{ ${read} }`, `{ ${write} }`],
                  1,
                ),
              )
              .join("\n"),
          ],
  }),

  rootFunctions: (_, value) => ({ parse: "Json.decodeFromString(text)", stringify: `Json.encodeToString(${value})` }),

  helpers: {
    json: {
      unknown: "fun #unknown(): JsonElement = #Adapters.#toElement(value)",
      bind: `
/** Leaves the value to kotlinx.serialization, as text, because it knows no paths in a \`JsonElement\`. */
inline fun <reified T : Any> #bind(): T = try {
    Json.decodeFromString(#Adapters.#printTree(value))
} catch (error: SerializationException) {
    throw SerializationException(#locate(error.message), error)
}`,
    },
    companion: {
      unbind: "inline fun <reified T : Any> #unbind(value: T): Any = Json.encodeToJsonElement(value)",
    },
    adapters: {
      JsonTreeAdapter: `
abstract class #JsonTreeAdapter<T>(
    name: String,
    private val decode: (#Json) -> T,
    private val encode: (T) -> Any?,
) : KSerializer<T> {
    private val element = JsonElement.serializer()

    override val descriptor = SerialDescriptor(name, element.descriptor)

    override fun deserialize(decoder: Decoder): T =
        decode(#Json(#toTree(element.deserialize(decoder))) { #pathOf(decoder) })

    override fun serialize(encoder: Encoder, value: T) = element.serialize(encoder, #toElement(encode(value)))
}`,
      InstantSerializer: `
object #InstantSerializer : KSerializer<Instant> {
    override val descriptor = PrimitiveSerialDescriptor("Timestamp", PrimitiveKind.STRING)

    override fun deserialize(decoder: Decoder): Instant = #parseTimestamp(decoder.decodeString())
        ?: throw SerializationException("Expected an RFC 3339 timestamp at path \${#pathOf(decoder)}")

    override fun serialize(encoder: Encoder, value: Instant) = encoder.encodeString(#formatTimestamp(value))
}`,
      pathOf: `
/** A decoder has no public path, but adds its path to a \`MissingFieldException\` that passes through it. */
@OptIn(ExperimentalSerializationApi::class)
private fun #pathOf(decoder: Decoder): String {
    val probe = object : DeserializationStrategy<Unit> {
        override val descriptor = JsonElement.serializer().descriptor

        override fun deserialize(decoder: Decoder) = throw MissingFieldException("", "")
    }
    val message = runCatching { decoder.decodeSerializableValue(probe) }.exceptionOrNull()?.message
    return message.orEmpty().substringAfter(" at path: ", "$")
}`,
      toTree: `
private fun #toTree(element: JsonElement): Any? = when (element) {
    is JsonObject -> element.mapValues { #toTree(it.value) }
    is JsonArray -> element.map(::#toTree)
    is JsonNull -> null
    is JsonPrimitive -> with(element) { if (isString) content else booleanOrNull ?: #numberOf(content) }
}`,
      toElement: `
fun #toElement(tree: Any?): JsonElement = when (tree) {
    is JsonElement -> tree
    is Map<*, *> -> JsonObject(tree.entries.associate { it.key.toString() to #toElement(it.value) })
    is List<*> -> JsonArray(tree.map(::#toElement))
    is BigInteger -> JsonUnquotedLiteral(tree.toString())
    is Number -> JsonPrimitive(tree)
    is Boolean -> JsonPrimitive(tree)
    else -> JsonPrimitive(tree as String?)
}`,
      parseTree: `
fun #parseTree(text: String): Any? = try {
    #toTree(Json.parseToJsonElement(text))
} catch (error: NumberFormatException) {
    throw SerializationException("Expected JSON but found a word without quotes", error)
}`,
      printTree: "fun #printTree(tree: Any?): String = Json.encodeToString(#toElement(tree))",
    },
  },
};
