import type { KotlinCodec } from "../../options/options.js";
import type { FileSystem } from "../files/file-system.js";
import { ancestorsOf, childOf } from "../files/paths.js";
import { createLookup } from "./lookup.js";

const buildFiles = ["build.gradle.kts", "build.gradle", "pom.xml", "gradle/libs.versions.toml"];

/** How a build names each library: by its coordinates, or by an alias from a version catalog such as `libs.moshi`. */
const mentions: readonly (readonly [KotlinCodec, RegExp])[] = [
  ["kotlinx", /kotlinx[-.]serialization[-.]json/],
  ["moshi", /\bmoshi\b/],
  ["jackson", /jackson[-.](module[-.]kotlin|databind)/],
  ["gson", /\bgson\b/],
];

/** The JSON library that the nearest Gradle or Maven build depends on. */
export async function detectKotlinCodec(files: FileSystem, folder: string): Promise<KotlinCodec | undefined> {
  const lookup = createLookup(files);
  for (const ancestor of ancestorsOf(folder)) {
    for (const name of buildFiles) {
      const text = (await lookup.text(childOf(ancestor, name)))?.replace(/^\s*(\/\/|#).*|<!--[\s\S]*?-->/gm, "");
      const found = text && mentions.find(([, pattern]) => pattern.test(text));
      if (found) return found[0];
    }
  }
  return undefined;
}

/** `app/src/main/kotlin/com/example/api` is the package `com.example.api`, in any source set. */
export function packageNameOf(folder: string): string | undefined {
  return /^.*\/src\/\w+\/(?:kotlin|java)((?:\/[\p{L}_][\p{L}\d_]*)+)$/u
    .exec(folder)?.[1]
    ?.slice(1)
    .replaceAll("/", ".");
}
