@file:OptIn(kotlinx.serialization.ExperimentalSerializationApi::class, ExperimentalStdlibApi::class)

package harness

import com.fasterxml.jackson.databind.Module
import com.fasterxml.jackson.databind.ObjectMapper
import com.fasterxml.jackson.databind.PropertyNamingStrategies
import com.google.gson.FieldNamingPolicy
import com.google.gson.GsonBuilder
import com.google.gson.TypeAdapterFactory
import com.squareup.moshi.JsonAdapter
import com.squareup.moshi.Moshi
import kotlinx.serialization.json.Json
import kotlinx.serialization.serializer
import kotlin.reflect.KType
import kotlin.reflect.javaType

/** The ways to run one generated file, by name. Each takes a text and gives a text. */
typealias Probes = Map<String, (String) -> String>

/** Reads and writes a text with an instance of the user's own, whose settings are not those that the model needs. */
fun ownInstance(type: KType, adapters: Any?): (String) -> String = when (adapters) {
    is JsonAdapter.Factory -> { text ->
        Moshi.Builder().add(adapters).build().adapter<Any>(type.javaType).run { toJson(fromJson(text)) }
    }
    is TypeAdapterFactory -> {
        val builder = GsonBuilder().setFieldNamingPolicy(FieldNamingPolicy.UPPER_CAMEL_CASE)
        val gson = builder.registerTypeAdapterFactory(adapters).create();
        { text -> gson.toJson(gson.fromJson<Any>(text, type.javaType), type.javaType) }
    }
    is Module -> {
        val mapper = ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE).registerModule(adapters)
        val javaType = mapper.constructType(type.javaType);
        { text -> mapper.writerFor(javaType).writeValueAsString(mapper.readValue<Any>(text, javaType)) }
    }
    else -> {
        val json = Json { classDiscriminator = "other" }
        serializer(type).let { { text -> json.encodeToString(it, json.decodeFromString(it, text)) } }
    }
}

/** Answers each line `[package, probe, text]` with a line `{"output": ...}` or `{"error": ...}`. */
fun main() {
    val mapper = ObjectMapper()
    val out = System.out.bufferedWriter()
    System.`in`.bufferedReader().forEachLine { line ->
        val (name, probe, text) = mapper.readValue(line, Array<String>::class.java)
        val answer = try {
            @Suppress("UNCHECKED_CAST")
            val probes = Class.forName("$name.ProbesKt").getMethod("getProbes").invoke(null) as Probes
            mapOf("output" to probes.getValue(probe)(text))
        } catch (error: Throwable) {
            mapOf("error" to (error.cause.takeIf { error.message == null } ?: error).toString())
        }
        out.appendLine(mapper.writeValueAsString(answer))
    }
    out.flush()
}
