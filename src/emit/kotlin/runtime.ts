import { javaTimeRanges, maxEpochMillis, textFormats } from "../../model/formats.js";
import type { Helpers, Library } from "./libraries/library.js";

/** A regular expression for `matches`, which needs no anchors. */
function regex({ source, ignoreCase }: RegExp): string {
  return `Regex("""${source.replace(/^\^|\$$/g, "")}"""${ignoreCase ? ", RegexOption.IGNORE_CASE" : ""})`;
}

function javaTimeFields(): string {
  return Object.entries(javaTimeRanges)
    .flatMap(([part, ranges]) =>
      Object.entries(ranges).map(([key, [low, high]]) => `field("${part}", "${key}", ${low}..${high})`),
    )
    .join(",\n            ");
}

/** Every conversion, once for all the libraries. They differ only in how they make and print the tree that it reads. */
export function sharedHelpers({ name: exception, before = "" }: Library["exception"]): Helpers {
  return {
    json: {
      fail: `
fun #fail(expected: String): Nothing {
    val found = when (value) {
        is Map<*, *> -> "an object"
        is List<*> -> "an array"
        is String -> "\\"\${value.take(40)}\\""
        else -> value
    }
    throw ${exception}(${before}"Expected $expected but was $found at path \${path()}")
}`,
      locate: String.raw`
/** The library's message about this value, whose path starts here, with the whole path. */
fun #locate(message: String?): String {
    val start = Regex(""" at( path:?)? (?=\$)""").find(message.orEmpty()) ?: return "$message at path ${"$"}{path()}"
    return message.orEmpty().replaceRange(start.range.last + 1, start.range.last + 2, path())
}`,
      string: 'fun #string(): String = value as? String ?: #fail("a string")',
      boolean: 'fun #boolean(): Boolean = value as? Boolean ?: #fail("a boolean")',
      double: 'fun #double(): Double = (value as? Number)?.toDouble()?.takeIf { it.isFinite() } ?: #fail("a number")',
      long: 'fun #long(): Long = #scalar() as? Long ?: #fail("an integer of 64 bits")',
      bigInteger: `
fun #bigInteger(): BigInteger =
    value as? BigInteger ?: (#scalar() as? Long)?.toBigInteger() ?: #fail("an integer")`,
      isBigInteger: `
/** Whether it is an integer that a \`Double\` could round. */
fun #isBigInteger(): Boolean =
    value is Number && value !is Double && Math.abs(value.toDouble()) > ${Number.MAX_SAFE_INTEGER}.0`,
      scalar: `
/** The value, with a whole number as a \`Long\` however it is written. */
fun #scalar(): Any? = when (value) {
    is Int -> value.toLong()
    is Double -> if (value % 1 == 0.0 && Math.abs(value) <= ${Number.MAX_SAFE_INTEGER}.0) value.toLong() else value
    else -> value
}`,
      oneOf: `
fun #oneOf(vararg values: Any): #Json =
    if (values.any { it == #scalar() }) this else #fail(values.joinToString(" or ") { "'$it'" })`,
      anyScalar: 'fun #anyScalar(): Any = #scalar() ?: #fail("a value")',
      nothing: 'fun #nothing(): Nothing? = if (value == null) null else #fail("null")',
      orNull: "fun #orNull(): #Json? = takeIf { value != null }",
      fields: 'private fun #fields(): Map<*, *> = value as? Map<*, *> ?: #fail("an object")',
      member: `private fun #member(key: String) = #Json(#fields()[key]) { "\${path()}.$key" }`,
      get: `
/** The value of the first of these keys that is present. */
operator fun #get(vararg keys: String): #Json =
    #find(*keys) ?: throw ${exception}(${before}"Missing key at path \${path()}.\${keys.first()}")`,
      find: "fun #find(vararg keys: String): #Json? = keys.find(#fields()::containsKey)?.let(::#member)",
      findNonNull:
        "fun #findNonNull(vararg keys: String): #Json? = keys.find { #fields()[it] != null }?.let(::#member)",
      instead: "fun #instead(substitute: Any?) = #Json(substitute, path)",
      asObject: "fun #asObject(): #Json = also { #fields() }",
      allowOnly: `
fun #allowOnly(vararg keys: String) {
    val unknown = #fields().keys.find { it !in keys } ?: return
    throw ${exception}(${before}"Unknown key at path \${path()}.$unknown")
}`,
      without: `
/** Refuses the keys of the other variants of a union. */
fun #without(vararg keys: String): #Json =
    #find(*keys)?.let { throw ${exception}(${before}"Key of another variant at path \${it.path()}") } ?: this`,
      map: `
/** The values under every key but those in \`except\`. */
fun <T> #map(vararg except: String, read: (#Json) -> T): Map<String, T> =
    #fields().keys.map { it as String }.filter { it !in except }.associateWith { read(#member(it)) }`,
      items: `
fun #items(): List<#Json> =
    (value as? List<*> ?: #fail("an array")).mapIndexed { index, item -> #Json(item) { "\${path()}[$index]" } }`,
      list: "fun <T> #list(read: (#Json) -> T): List<T> = #items().map(read)",
      tuple: 'fun #tuple(size: Int): List<#Json> = #items().takeIf { it.size == size } ?: #fail("an array of $size")',
      atLeast: `
fun #atLeast(size: Int): List<#Json> = #items().takeIf { it.size >= size } ?: #fail("an array of at least $size")`,
      item: "fun #item(index: Int): #Json = #atLeast(index + 1)[index]",
      lastItem: "fun #lastItem(): #Json = #atLeast(1).last()",
      attempt: `
/** A list of the result, which is empty if the value does not decode. */
private fun <T> #attempt(read: (#Json) -> T): List<T> = try {
    listOf(read(this))
} catch (ignored: ${exception}) {
    emptyList()
}`,
      validItems: "fun <T> #validItems(read: (#Json) -> T): List<T> = #items().flatMap { it.#attempt(read) }",
      ifNull: "fun #ifNull(substitute: Any?): #Json = if (value == null) #instead(substitute) else this",
      ifInvalid: `
fun <T> #ifInvalid(substitute: Any?, read: (#Json) -> T): T =
    #attempt(read).getOrElse(0) { read(#instead(substitute)) }`,
      firstOf: `
fun <T> #firstOf(expected: String, vararg readers: (#Json) -> T): T =
    readers.firstNotNullOfOrNull { #attempt(it).firstOrNull() } ?: #fail(expected)`,
      bestOf: `
/** Of the readers that accept the value, the first that knows the most of its keys. Null stands for every key. */
fun <T> #bestOf(expected: String, vararg readers: Pair<Set<String>?, (#Json) -> T>): T {
    val keys = (value as? Map<*, *>)?.keys.orEmpty()
    val ranked = readers.sortedByDescending { (known) -> keys.count { known == null || it in known } }
    return #firstOf(expected, *ranked.map { it.second }.toTypedArray())
}`,
      document: `
/** The JSON in a string. */
fun #document(): #Json {
    val text = #string()
    return #instead(runCatching { #Adapters.#parseTree(text) }.getOrElse { #fail("JSON in a string") })
}`,
      convert: `
/** Gives the path to what your own code throws. */
fun <T, R> #convert(read: (#Json) -> T, convert: (T) -> R): R {
    val wire = read(this)
    return try {
        convert(wire)
    } catch (error: Exception) {
        throw ${exception}(${before}"\${error.message} at path \${path()}", error)
    }
}`,
      doubleFromText: `
fun #doubleFromText(): Double =
    if (value is String && #numberText.matches(value)) #instead(value.toDouble()).#double() else #double()`,
      bigIntegerFromText: `
fun #bigIntegerFromText(): BigInteger =
    if (value is String && #integerText.matches(value)) value.toBigInteger() else #bigInteger()`,
      booleanFromText: "fun #booleanFromText(): Boolean = (value as? String)?.toBooleanStrictOrNull() ?: #boolean()",
      timestamp: `
fun #timestamp(): Instant =
    (value as? String)?.let(#Adapters::#parseTimestamp) ?: #fail("an RFC 3339 timestamp")`,
      localTimestamp: `
/** A timestamp without an offset, read as UTC. */
fun #localTimestamp(): Instant = (value as? String)
    ?.let { #Adapters.#parseTimestamp(it + if (it.length == "yyyy-MM-ddTHH:mm".length) ":00Z" else "Z") }
    ?: #fail("a timestamp without an offset")`,
      date: `
fun #date(pattern: String): Instant = runCatching { #formatter(pattern).parse(value as String, Instant::from) }
    .getOrNull()
    ?.takeIf(#Adapters::#hasFourDigits)
    ?: #fail("a date as $pattern")`,
      epoch: `
fun #epoch(millisPerUnit: Int): Instant {
    val millis = Math.round(#double() * millisPerUnit)
    if (millis !in -${maxEpochMillis}..${maxEpochMillis}) #fail("a time since 1970")
    return Instant.ofEpochMilli(millis)
}`,
      javaTime: `
/** A \`LocalDateTime\` as Gson writes it by reflection, read as UTC. */
fun #javaTime(): Instant {
    fun field(part: String, key: String, range: IntRange): Int =
        #get(part)[key].#expect("an integer in $range") { it.#long() in range }.#long().toInt()
    val time = runCatching {
        LocalDateTime.of(
            ${javaTimeFields()},
        )
    }
    return time.getOrElse { #fail("a date and a time") }.toInstant(ZoneOffset.UTC)
}`,
      expect:
        "fun #expect(expected: String, test: (#Json) -> Boolean): #Json = if (test(this)) this else #fail(expected)",
      length: "fun #length(): Int = #string().let { it.codePointCount(0, it.length) }",
      matching: `
fun #matching(pattern: String): #Json =
    #expect("a match for $pattern") { #patterns.getOrPut(pattern) { Regex(pattern) }.containsMatchIn(#string()) }`,
      distinct: `
fun #distinct(): #Json =
    #expect("distinct elements") { #items().run { distinctBy { it.#normalized() }.size == size } }`,
      normalized: `
private fun #normalized(): Any? = when (value) {
    is Map<*, *> -> #map { it.#normalized() }
    is List<*> -> #list { it.#normalized() }
    else -> #scalar()
}`,
    },
    companion: {
      numberText: `private val #numberText = ${regex(textFormats.number)}`,
      integerText: `private val #integerText = ${regex(textFormats.bigint)}`,
      patterns: "private val #patterns = ConcurrentHashMap<String, Regex>()",
      formatters: "private val #formatters = ConcurrentHashMap<String, DateTimeFormatter>()",
      of: 'fun #of(text: String) = #Json(#Adapters.#parseTree(text)) { "$" }',
      objectOf: `
/** An object of the entries that are not null. */
fun #objectOf(vararg entries: Pair<String, Any?>?): Map<String, Any?> = entries.filterNotNull().toMap()`,
      unlessEmpty: `
fun #unlessEmpty(entry: Pair<String, Any?>): Pair<String, Any?>? =
    entry.takeUnless { (_, value) -> value == emptyList<Any>() || value == emptyMap<String, Any>() }`,
      repeat: "fun #repeat(item: Any?, size: Int): List<Any?> = List(size) { item }",
      formatDouble:
        "fun #formatDouble(number: Double): String = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()",
      formatter: `
/** What a pattern lacks is as at the start of 1970 in UTC. */
private fun #formatter(pattern: String): DateTimeFormatter = #formatters.getOrPut(pattern) {
    DateTimeFormatterBuilder()
        .appendPattern(pattern)
        .parseDefaulting(ChronoField.YEAR, 1970)
        .parseDefaulting(ChronoField.MONTH_OF_YEAR, 1)
        .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
        .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
        .parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0)
        .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
        .toFormatter(Locale.US)
        .withResolverStyle(ResolverStyle.STRICT)
}`,
      formatDate: `
fun #formatDate(time: Instant, pattern: String): String = #formatter(pattern).format(#Adapters.#inUtc(time))`,
      formatEpochSeconds: `
fun #formatEpochSeconds(time: Instant): Number =
    if (time.nano == 0) time.epochSecond else time.toEpochMilli() / 1000.0`,
      formatJavaTime: `
fun #formatJavaTime(time: Instant): Any = with(#Adapters.#inUtc(time)) {
    mapOf(
        "date" to mapOf("year" to year, "month" to monthValue, "day" to dayOfMonth),
        "time" to mapOf("hour" to hour, "minute" to minute, "second" to second, "nano" to nano),
    )
}`,
    },
    adapters: {
      numberOf: `
private fun #numberOf(text: String): Number = text.toLongOrNull() ?: text.toBigIntegerOrNull() ?: text.toDouble()`,
      timestampText: String.raw`
private val #timestampText = Regex("""\d{4}-\d\d-\d\d[Tt]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)""")`,
      parseTimestamp: `
internal fun #parseTimestamp(text: String): Instant? =
    runCatching { OffsetDateTime.parse(text).toInstant() }
        .getOrNull()
        ?.takeIf { #timestampText.matches(text) && #hasFourDigits(it) }`,
      formatTimestamp: "internal fun #formatTimestamp(time: Instant): String = #inUtc(time).toInstant().toString()",
      hasFourDigits:
        "internal fun #hasFourDigits(time: Instant): Boolean = time.atOffset(ZoneOffset.UTC).year in 0..9999",
      inUtc: `
internal fun #inUtc(time: Instant): OffsetDateTime {
    require(#hasFourDigits(time)) { "The year of $time cannot be written in four digits" }
    return time.atOffset(ZoneOffset.UTC)
}`,
    },
  };
}
