import { block, indent, quote, stacked } from "../syntax.js";
import type { Library } from "./library.js";

/** Jackson's defaults would read null as 0, 1.5 as 1 and 1 as "1", and take names from getters such as `isOpen`. */
const strictSettings = [
  ".addModule(kotlinModule())",
  ".visibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.NONE)",
  ".visibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)",
  ".defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))",
  ".enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)",
  ".enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)",
  ".disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)",
  ".disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)",
  block(".withCoercionConfig(LogicalType.Textual)", [
    "for (shape in CoercionInputShape.values()) it.setCoercion(shape, CoercionAction.Fail)",
  ]),
];

export const jackson: Library = {
  unknown: { name: "Any", nullable: true },
  exception: { name: "JsonMappingException", before: "null, " },

  annotations: {
    optionals: true,
    nullableElements: false,
    valueClasses: false,
    needsTagFirst: false,
    onDataClass: () => [],
    onEnumOrValueClass: () => [],
    onEnumEntry: (value) => `@JsonProperty(${quote(value)})`,
    onProperty({ property, isRenamed, type }) {
      const isRequired = type.endsWith("?") && !property.optional && property.default === undefined;
      const settings = [...(isRenamed ? [quote(property.key)] : []), ...(isRequired ? ["required = true"] : [])];
      return [
        ...(settings.length > 0 ? [`@param:JsonProperty(${settings.join(", ")})`] : []),
        ...(property.optional ? ["@field:JsonInclude(JsonInclude.Include.NON_NULL)"] : []),
        ...(type.includes("Any?>") ? ["@param:JsonSetter(contentNulls = Nulls.SET)"] : []),
      ];
    },
    onUnion: ({ key, variants }) => [
      `@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = ${quote(key)})`,
      stacked(
        "@JsonSubTypes",
        variants.map(({ name, tag }) => `JsonSubTypes.Type(${name}::class, name = ${quote(tag)})`),
      ),
    ],
  },

  register({ adapters, annotated, hasInstant }) {
    const own = [
      ...adapters.map(({ name, read, write }) => `#adapt(${name}::class.java, { ${read} }, { ${write} })`),
      ...(hasInstant
        ? ["#register(Instant::class.java, ::#readInstant) { out, value -> out.writeString(#formatTimestamp(value)) }"]
        : []),
    ];
    const steps = [
      ...(annotated.length > 0 ? strictSettings : []),
      ...(own.length > 0 ? [`.addModule(\n${indent(block("SimpleModule().apply", own))},\n)`] : []),
      ".build()",
    ];
    const types = [...annotated, ...adapters.map(({ name }) => name)];
    const comment =
      '/** By default Jackson reads null as 0, 1.5 as 1 and 1 as "1". These types have a mapper that does not. */\n';
    return {
      head:
        "/** Register it with your own mapper: `mapper.registerModule(#Adapters)`. */\n" +
        "object #Adapters : SimpleModule()",
      members: [
        `${annotated.length > 0 ? comment : ""}internal val mapper: JsonMapper = JsonMapper.builder()\n${indent(steps.join("\n"))}`,
        ...(types.length > 0
          ? [
              block(
                "init",
                types.map((name) => `#delegate(${name}::class.java)`),
              ),
            ]
          : []),
      ],
    };
  },

  rootFunctions: (_, value) => ({
    parse: "#Adapters.#parse(text)",
    stringify: `#Adapters.#stringify(${value})`,
  }),

  helpers: {
    json: {
      unknown: "fun #unknown(): Any? = value",
      bind: `
/** Leaves the value to Jackson. */
inline fun <reified T : Any> #bind(): T = try {
    #Adapters.mapper.convertValue(value ?: #fail("a value"), T::class.java)
} catch (error: IllegalArgumentException) {
    val cause = error.cause as? JsonMappingException ?: throw error
    val steps = cause.path.joinToString("") { if (it.index < 0) ".\${it.fieldName}" else "[\${it.index}]" }
    val message = cause.originalMessage.let { if (" at path $" in it) it else "$it at path $$steps" }
    throw JsonMappingException(null, #locate(message), cause)
}`,
    },
    companion: {
      unbind: `
/** As a tree of its own, because Jackson would write a variant inside a map without its tag. */
fun #unbind(value: Any): JsonNode = #Adapters.mapper.valueToTree(value)`,
    },
    adapters: {
      parse: `
internal inline fun <reified T : Any> #parse(text: String): T =
    mapper.readerFor(jacksonTypeRef<T>()).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readValue<T?>(text)
        ?: throw JsonMappingException(null, "Expected a value but was null at path $")`,
      stringify: `
internal inline fun <reified T> #stringify(value: T): String =
    mapper.writerFor(jacksonTypeRef<T>()).writeValueAsString(value)`,
      delegate: `
private fun <T : Any> #delegate(type: Class<T>) =
    #register(type, { mapper.readValue(it, type) }, mapper::writeValue)`,
      adapt: `
private fun <T : Any> SimpleModule.#adapt(type: Class<T>, decode: (#Json) -> T, encode: (T) -> Any?) = #register(
    type,
    { parser -> decode(#Json(mapper.readValue(parser, Any::class.java)) { #pathOf(parser) }) },
    { out, value -> mapper.writeValue(out, encode(value)) },
)`,
      register: `
private fun <T : Any> SimpleModule.#register(
    type: Class<T>,
    read: (JsonParser) -> T,
    write: (JsonGenerator, T) -> Unit,
) {
    val deserializer = object : JsonDeserializer<T>() {
        override fun deserialize(parser: JsonParser, context: DeserializationContext) = read(parser)

        override fun deserializeWithType(
            parser: JsonParser,
            context: DeserializationContext,
            tags: TypeDeserializer,
        ) = read(parser)
    }
    val serializer = object : JsonSerializer<T>() {
        override fun serialize(value: T, out: JsonGenerator, provider: SerializerProvider) = write(out, value)

        override fun serializeWithType(
            value: T,
            out: JsonGenerator,
            provider: SerializerProvider,
            tags: TypeSerializer,
        ) = write(out, value)
    }
    addDeserializer(type, deserializer).addSerializer(type, serializer)
}`,
      readInstant: `
private fun #readInstant(parser: JsonParser): Instant =
    #parseTimestamp(parser.text) ?: throw JsonMappingException(parser, "Expected an RFC 3339 timestamp")`,
      pathOf: `
private fun #pathOf(parser: JsonParser): String = generateSequence(parser.parsingContext) { it.parent }
    .filterNot { it.inRoot() }
    .fold("") { below, step -> (if (step.inArray()) "[\${step.currentIndex}]" else ".\${step.currentName}") + below }
    .let { "$$it" }`,
      parseTree: `
internal fun #parseTree(text: String): Any? =
    mapper.readerFor(Any::class.java).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readValue(text)`,
      printTree: "internal fun #printTree(tree: Any?): String = mapper.writeValueAsString(tree)",
    },
  },
};
