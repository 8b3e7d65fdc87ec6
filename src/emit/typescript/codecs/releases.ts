/** A package that a codec can be written for. */
export interface Release {
  readonly name: string;
  /** The versions that the generated code runs on, as a semver range. */
  readonly range: string;
}

/**
 * The packages of each codec that needs a library, the preferred one first. This file imports nothing, so that a front
 * end can choose a codec without loading an emitter.
 */
export const releases = {
  zod: [{ name: "zod", range: ">=3.23.0 <5" }],
  "zod-mini": [{ name: "zod", range: ">=4.0.0 <5" }],
  valibot: [{ name: "valibot", range: ">=1.0.0 <2" }],
  arktype: [{ name: "arktype", range: ">=2.0.0 <4" }],
  typebox: [
    { name: "typebox", range: ">=1.0.0 <2" },
    { name: "@sinclair/typebox", range: ">=0.34.0 <0.35" },
  ],
  effect: [{ name: "effect", range: ">=3.10.0 <5" }],
  "io-ts": [{ name: "io-ts", range: ">=2.2.0 <3" }],
} as const satisfies Readonly<Record<string, readonly Release[]>>;
