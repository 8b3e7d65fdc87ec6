import { stacked } from "../syntax.js";
import type { Library } from "./library.js";
import { readTree } from "./streaming.js";

/** Gson makes objects without their constructors, so it skips defaults and null checks: every class gets an adapter. */
export const gson: Library = {
  unknown: { name: "Any", nullable: true },
  exception: { name: "JsonParseException" },

  register: ({ adapters }) => ({
    head:
      "/** Register it with your own Gson: `GsonBuilder().registerTypeAdapterFactory(#Adapters)`. */\n" +
      "object #Adapters : TypeAdapterFactory",
    members: [
      adapters.length === 0
        ? "private val adapters = emptyMap<Class<*>, TypeAdapter<*>>()"
        : stacked(
            "private val adapters = mapOf<Class<*>, TypeAdapter<*>>",
            adapters.map(({ name, read, write }) => `#adapter<${name}>({ ${read} }, { ${write} })`),
          ),
      `@Suppress("UNCHECKED_CAST")
override fun <T> create(gson: Gson, type: TypeToken<T>): TypeAdapter<T>? {
    val adapter = adapters[type.rawType] ?: type.rawType.interfaces.firstNotNullOfOrNull(adapters::get)
    return adapter as TypeAdapter<T>?
}`,
    ],
  }),

  helpers: {
    json: { unknown: "fun #unknown(): Any? = value" },
    adapters: {
      adapter: `
private inline fun <reified T : Any> #adapter(noinline read: (#Json) -> T, noinline write: (T) -> Any?) =
    T::class.java to #treeAdapter(read, write).nullSafe()`,
      treeAdapter: `
private fun <T> #treeAdapter(decode: (#Json) -> T, encode: (T) -> Any?) = object : TypeAdapter<T>() {
    override fun read(reader: JsonReader): T {
        val path = reader.path
        return decode(#Json(#readTree(reader)) { path })
    }

    override fun write(writer: JsonWriter, value: T) = #printer.toJson(encode(value), Any::class.java, writer)
}`,
      printer: "private val #printer = GsonBuilder().serializeNulls().disableHtmlEscaping().create()",
      readTree: readTree("JsonToken", "null.also { reader.nextNull() }"),
      parseTree: `
internal fun #parseTree(text: String): Any? = JsonReader(StringReader(text)).use { reader ->
    val tree = #readTree(reader)
    if (reader.peek() != JsonToken.END_DOCUMENT) throw JsonParseException("Text follows the JSON")
    tree
}`,
      printTree: "internal fun #printTree(tree: Any?): String = #printer.toJson(tree)",
    },
  },
};
