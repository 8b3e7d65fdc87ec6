import { call, indent, quote } from "../syntax.js";
import type { Library, RootType } from "./library.js";
import { readTree } from "./streaming.js";

function javaType(type: RootType): string {
  if (type.arguments.length === 0)
    return `${type.name}::class.${/^(Long|Double|Boolean)$/.test(type.name) ? "javaObjectType" : "java"}`;
  return `Types.newParameterizedType(${type.name}::class.java, ${type.arguments.map(javaType).join(", ")})`;
}

const kotlinType = ({ name, arguments: inner }: RootType): string =>
  inner.length === 0 ? name : `${name}<${inner.map(kotlinType).join(", ")}>`;

export const moshi: Library = {
  unknown: { name: "Any", nullable: true },
  exception: { name: "JsonDataException" },

  annotations: {
    optionals: false,
    nullableElements: false,
    valueClasses: false,
    needsTagFirst: false,
    onDataClass: () => [],
    onEnumOrValueClass: () => [],
    onEnumEntry: (value) => `@Json(name = ${quote(value)})`,
    onProperty: ({ property, isRenamed }) => (isRenamed ? [`@param:Json(name = ${quote(property.key)})`] : []),
    onUnion: () => [],
  },

  register({ adapters, annotated, unions, hasInstant, hasUnknown }) {
    const steps = [
      ...adapters.map(
        ({ name, read, write }) => `.add(${name}::class.java, #adapter<${name}>({ ${read} }, { ${write} }))`,
      ),
      ...unions.map(({ name, key, variants }) => {
        const subtypes = variants.map((one) => `\n.withSubtype(${one.name}::class.java, ${quote(one.tag)})`);
        const factory = `PolymorphicJsonAdapterFactory.of(${name}::class.java, ${quote(key)})`;
        return `.add(\n${indent(factory + indent(subtypes.join("")))},\n)`;
      }),
      ...(hasInstant ? [".add(Instant::class.java, #instantAdapter().nullSafe())"] : []),
      ...(hasUnknown ? [".add(Any::class.java, #treeAdapter())"] : []),
      ...(annotated.length > 0 ? [".add(#strictFactory())", ".addLast(KotlinJsonAdapterFactory())"] : []),
      ".build()",
    ];
    const types = [...annotated, ...adapters.map(({ name }) => name)].map((name) => `${name}::class.java`);
    return {
      head:
        "/** Register it with your own Moshi: `Moshi.Builder().add(#Adapters)`. */\n" +
        "object #Adapters : JsonAdapter.Factory",
      members: [
        call("private val types = setOf<java.lang.reflect.Type>", types, 1),
        `internal val moshi: Moshi = Moshi.Builder()\n${indent(steps.join("\n"))}`,
        `override fun create(type: java.lang.reflect.Type, annotations: Set<Annotation>, moshi: Moshi): JsonAdapter<*>? =
    if (type in types && annotations.isEmpty()) this.moshi.adapter<Any>(type).serializeNulls() else null`,
      ],
    };
  },

  rootFunctions(type, value) {
    const adapter = `#Adapters.moshi.adapter${type.arguments.length > 0 ? `<${kotlinType(type)}>` : ""}(${javaType(type)})`;
    return {
      parse: `${adapter}.nonNull().fromJson(text)!!`,
      stringify: `${adapter}.serializeNulls().toJson(${value})`,
    };
  },

  helpers: {
    json: {
      unknown: "fun #unknown(): Any? = value",
      bind: `
/** Leaves the value to Moshi. */
inline fun <reified T : Any> #bind(): T = try {
    #Adapters.moshi.adapter(T::class.java).nonNull().fromJson(#Adapters.#printTree(value))!!
} catch (error: JsonDataException) {
    throw JsonDataException(#locate(error.message), error)
}`,
    },
    companion: {
      unbind: `
inline fun <reified T : Any> #unbind(value: T): Any? =
    #Adapters.moshi.adapter(T::class.java).serializeNulls().toJsonValue(value)`,
    },
    adapters: {
      strictFactory: `
/** By itself Moshi reads "1" as a number and 1 as a string, and lets null into a \`List<String>\`. */
private fun #strictFactory() = object : JsonAdapter.Factory {
    override fun create(type: java.lang.reflect.Type, annotations: Set<Annotation>, moshi: Moshi): JsonAdapter<*>? {
        val (token, element) = when (Types.getRawType(type).kotlin) {
            String::class -> JsonReader.Token.STRING to null
            Long::class, Double::class -> JsonReader.Token.NUMBER to null
            List::class, Map::class -> null to (type as ParameterizedType).actualTypeArguments.last()
            else -> return null
        }
        val next = moshi.nextAdapter<Any>(this, type, annotations)
        return object : JsonAdapter<Any>() {
            override fun fromJson(reader: JsonReader): Any? {
                if (token != null && reader.peek() != token && reader.peek() != JsonReader.Token.NULL) {
                    throw JsonDataException("Expected $token but was \${reader.peek()} at path \${reader.path}")
                }
                if (element == null || element == Any::class.java) return next.fromJson(reader)
                val path = reader.path
                val value = next.fromJson(reader)
                if (((value as? Map<*, *>)?.values ?: value as? List<*>)?.contains(null) == true) {
                    throw JsonDataException("Expected no null among the elements at path $path")
                }
                return value
            }

            override fun toJson(writer: JsonWriter, value: Any?) = next.toJson(writer, value)
        }
    }
}`,
      instantAdapter: `
private fun #instantAdapter() = object : JsonAdapter<Instant>() {
    override fun fromJson(reader: JsonReader): Instant = #parseTimestamp(reader.nextString())
        ?: throw JsonDataException("Expected an RFC 3339 timestamp at path \${reader.path}")

    override fun toJson(writer: JsonWriter, value: Instant?) {
        writer.value(value?.let(::#formatTimestamp))
    }
}`,
      adapter: `
private fun <T : Any> #adapter(decode: (#Json) -> T, encode: (T) -> Any?) = object : JsonAdapter<T>() {
    override fun fromJson(reader: JsonReader): T {
        val path = reader.path
        return decode(#Json(#readTree(reader)) { path })
    }

    override fun toJson(writer: JsonWriter, value: T?) {
        writer.jsonValue(value?.let(encode))
    }
}.nullSafe()`,
      treeAdapter: `
/** Moshi's own adapter for \`Any\` rounds every number to a \`Double\`. */
private fun #treeAdapter() = object : JsonAdapter<Any>() {
    override fun fromJson(reader: JsonReader): Any? = #readTree(reader)

    override fun toJson(writer: JsonWriter, value: Any?) {
        writer.jsonValue(value)
    }
}`,
      readTree: readTree("JsonReader.Token", "reader.nextNull()"),
      parseTree: "internal fun #parseTree(text: String): Any? = #treeAdapter().fromJson(text)",
      printTree: "internal fun #printTree(tree: Any?): String = #treeAdapter().serializeNulls().toJson(tree)",
    },
  },
};
