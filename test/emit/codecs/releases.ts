import { runtimeCodecs } from "../../support/generated.js";

export type Codec = (typeof runtimeCodecs)[number];

/** A release that the suite runs on. `installedAs` is its folder in node_modules, unless it is the newest. */
export interface Target {
  readonly title: string;
  readonly codec: Codec;
  readonly installedAs?: string;
  /** Whether it is the newest of its line. */
  readonly isNewest: boolean;
}

const older = (codec: Codec, installedAs: string): Target => ({
  title: `${codec} (${installedAs})`,
  codec,
  installedAs,
  isNewest: !installedAs.endsWith("-oldest"),
});

/** `plain` first, and then the oldest and the newest release of each line of each library. */
export const targets: readonly Target[] = [
  ...runtimeCodecs.map((codec) => ({ title: codec, codec, isNewest: true })),
  older("zod", "zod-3-oldest"),
  older("zod", "zod-3"),
  older("zod", "zod-4-oldest"),
  older("zod-mini", "zod-4-oldest"),
  older("valibot", "valibot-1-oldest"),
  older("arktype", "arktype-2-oldest"),
  older("arktype", "arktype-2"),
  older("arktype", "arktype-3-oldest"),
  older("typebox", "typebox-0.34-oldest"),
  older("typebox", "@sinclair/typebox"),
  older("typebox", "typebox-1-oldest"),
  older("effect", "effect-3-oldest"),
  older("effect", "effect-3"),
  older("effect", "effect-4-oldest"),
];
