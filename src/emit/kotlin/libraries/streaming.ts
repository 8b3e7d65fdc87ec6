/** The helper that reads one value from a `JsonReader`. Gson's and Moshi's differ only in their names. */
export function readTree(token: string, readNull: string): string {
  return `
private fun #readTree(reader: JsonReader): Any? = when (reader.peek()) {
    ${token}.BEGIN_OBJECT -> buildMap {
        reader.beginObject()
        while (reader.hasNext()) put(reader.nextName(), #readTree(reader))
        reader.endObject()
    }
    ${token}.BEGIN_ARRAY -> buildList {
        reader.beginArray()
        while (reader.hasNext()) add(#readTree(reader))
        reader.endArray()
    }
    ${token}.NUMBER -> #numberOf(reader.nextString())
    ${token}.BOOLEAN -> reader.nextBoolean()
    ${token}.NULL -> ${readNull}
    else -> reader.nextString()
}`;
}
