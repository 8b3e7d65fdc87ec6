import type { Json, JsonObject, Scalar } from "../../model/json.js";
import type { Options } from "../../options/options.js";
import { allHaveTag, chooseTag, groupByTag, tagOf } from "../detect/choose-tag.js";
import { isKeyTree } from "../detect/key-trees.js";
import type { Hints, KeysInRules } from "../hints.js";
import { Pool } from "../match/pool.js";
import { knownValues, turnIntoMap, untag } from "../stats/merge.js";
import { profileOf } from "../stats/profile.js";
import { addCount, addMember, Entity, fieldAfter, type PlaceStats, type Route, signatureOf } from "../stats/stats.js";
import { tags } from "../thresholds.js";
import type { Recorder } from "./recorder.js";

/** Assigns the objects that wait at a place to entities: one for all, or one for each value of a tag. */
export class Router {
  readonly entities: Entity[] = [];
  private readonly pool = new Pool();

  constructor(
    private readonly recorder: Recorder,
    private readonly options: Options,
    private readonly keysInRules: KeysInRules,
  ) {}

  /** Level by level, so that an entity has its objects from every place before its own fields are judged. */
  drain(): void {
    const { waiting } = this.recorder;
    for (const place of waiting) {
      const { pending } = place;
      if (pending === undefined) continue;
      place.pending = undefined;
      this.assign(place, withoutAliases(pending, place.hints));
      // See `Observer.release`.
      pending.length = 0;
    }
    waiting.length = 0;
  }

  create(place: PlaceStats, hints: Hints | undefined): Entity {
    const entity = new Entity(this.entities.length, place, hints);
    entity.keysInRules = this.keysNamedAt(place);
    if (hints?.as === "map") turnIntoMap(entity, "a rule makes it a map", []);
    this.entities.push(entity);
    return entity;
  }

  private keysNamedAt({ owner, key }: PlaceStats): ReadonlySet<string> | undefined {
    return this.keysInRules.get(owner === undefined ? "" : key);
  }

  private assign(place: PlaceStats, objects: readonly JsonObject[]): void {
    place.route ??= { tagKey: undefined, byTag: undefined, byKeys: undefined, untagged: undefined };
    const { route } = place;
    if (place.members === undefined) route.untagged ??= this.keyTree(place, objects);
    const known =
      place.members === undefined && route.untagged === undefined && place.hints === undefined
        ? this.pool.recognize(objects, place)
        : undefined;
    if (known !== undefined) route.untagged = known;
    else if (route.byTag === undefined) route.tagKey = this.tagFor(place, objects, route.untagged);
    const { tagKey } = route;
    if (tagKey === undefined) {
      this.record(place, this.untagged(place, route, objects), objects, false);
      return;
    }
    const groups = groupByTag(objects, tagKey);
    for (const [tag, given] of groups) {
      if (tag === undefined) {
        this.record(place, this.untagged(place, route, given), given, groups.size > 1);
        continue;
      }
      const group = withoutAliases(given, place.hints?.variant(tagKey, tag));
      const entity = route.byTag?.get(tag) ?? this.variant(place, route, group, tagKey, tag);
      if (entity.tagKey !== undefined) addCount(entity.tags, tag, group.length);
      this.record(place, entity, group, groups.size > 1);
      given.length = 0;
    }
  }

  /** A map that holds itself, if the objects are a subtree of data keys and no rule singles out a place inside. */
  private keyTree(place: PlaceStats, objects: readonly JsonObject[]): Entity | undefined {
    const { hints } = place;
    const isSingledOut = hints !== undefined && (hints.as !== undefined || hints.id !== hints.member()?.id);
    if (this.options.maps === "never" || isSingledOut || !isKeyTree(objects)) return undefined;
    if ([...(this.keysNamedAt(place) ?? [])].some((key) => objects.some((object) => Object.hasOwn(object, key))))
      return undefined;
    const entity = this.create(place, hints);
    const values = turnIntoMap(entity, "the keys at every level are data", []);
    values.route = { tagKey: undefined, byTag: undefined, byKeys: undefined, untagged: entity };
    return entity;
  }

  private record(place: PlaceStats, entity: Entity, objects: readonly JsonObject[], hasSiblings: boolean): void {
    const isNew = entity.count === 0;
    addMember(place, entity, objects.length);
    // In a tree, the aliases of the entity also hold at places that no path names.
    for (const object of entity.hints === place.hints ? objects : withoutAliases(objects, entity.hints))
      this.recorder.object(entity, object);
    if (!isNew) return;
    entity.isInsideVariant = hasSiblings || (place.owner?.isInsideVariant ?? false);
    this.recorder.checkForMap(entity);
  }

  private tagFor(place: PlaceStats, objects: readonly JsonObject[], earlier: Entity | undefined): string | undefined {
    const { hints } = place;
    if (hints?.tag === false || hints?.as === "map" || earlier?.values !== undefined) return undefined;
    const singledOut = hints?.filters.find(({ key, value }) => objects.some((object) => tagOf(object, key) === value));
    const asked = hints?.tag ?? singledOut?.key;
    if (asked !== undefined && allHaveTag(objects, asked)) return asked;
    if (this.options.unions === "never") return undefined;

    const isKnown = (key: string, tag: Scalar): boolean =>
      this.pool.hasVariant(key, tag) || (place.owner?.tagKey === key && typeof tag === "string");
    const isInsideVariant = place.owner?.isInsideVariant ?? false;
    if (earlier === undefined) return chooseTag(objects, isKnown, isInsideVariant);
    // A later batch may bring a second variant. What was seen before must then be able to stand as the first.
    if (!bringsNewKeys(objects, earlier)) return undefined;
    const key = chooseTag([...earlier.examples, ...objects], isKnown, isInsideVariant);
    return key !== undefined && knownValues(earlier, key) !== undefined ? key : undefined;
  }

  private untagged(place: PlaceStats, route: Route, objects: readonly JsonObject[]): Entity {
    if (route.untagged !== undefined) return route.untagged;
    const profile = profileOf(objects);
    route.untagged = this.pool.find(profile, place, place.hints);
    if (route.untagged === undefined) {
      route.untagged = this.create(place, place.hints);
      this.pool.add(route.untagged, profile);
    }
    return route.untagged;
  }

  private variant(place: PlaceStats, route: Route, objects: readonly JsonObject[], key: string, tag: Scalar): Entity {
    route.byTag ??= new Map();
    route.byKeys ??= new Map();
    if (route.byTag.size >= tags.values) {
      for (const entity of route.byKeys.values()) untag(entity);
      return this.untagged(place, route, objects);
    }
    const { hints } = place;
    const isSingledOut = hints?.filters.some((filter) => filter.key === key && filter.value === tag) ?? false;
    const variantHints = hints?.variant(key, tag);
    const isCrowded = route.byTag.size >= tags.separateVariants && !isSingledOut;
    const signature = isCrowded ? signatureOf(profileOf(objects).fields.keys()) : 0;

    let entity = isCrowded
      ? route.byKeys.get(signature)
      : this.pool.findVariant(objects, place, variantHints, key, tag);
    if (entity === undefined) {
      entity = this.create(place, variantHints);
      if (entity.values === undefined) entity.tagKey = key;
      if (isCrowded) route.byKeys.set(signature, entity);
      else this.pool.addVariant(entity, key, tag);
    }
    if (isSingledOut || hints?.tag === key) entity.isNamedByRule = true;
    route.byTag.set(tag, entity);
    return entity;
  }
}

function bringsNewKeys(objects: readonly JsonObject[], entity: Entity): boolean {
  for (const object of objects) {
    let field: PlaceStats | undefined;
    for (const key in object) {
      field = fieldAfter(entity, field, key);
      if (field === undefined) return true;
    }
  }
  return false;
}

/** The objects as if each alias had been its own key. That key wins where there are both. */
function withoutAliases(objects: readonly JsonObject[], hints: Hints | undefined): readonly JsonObject[] {
  if (hints === undefined || hints.aliases.size === 0) return objects;
  return objects.map((object) => {
    const entries = new Map<string, Json>();
    for (const [key, value] of Object.entries(object)) {
      const own = hints.aliases.get(key) ?? key;
      if (own === key || !entries.has(own)) entries.set(own, value);
    }
    return Object.fromEntries(entries);
  });
}
