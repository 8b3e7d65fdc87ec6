/**
 * Every number that a decision depends on, with its reason. Only "most" and "more than one" are written in place.
 * docs/inference.md describes the decisions.
 */

export const reading = {
  /** Characters gathered before the first decisions, so that most inputs are judged whole. */
  firstBatch: 4 * 1024 * 1024,
  /** This many records are enough to decide on, however short they are. */
  objects: 20_000,
  /** Later batches only add evidence. Small ones are let go before the garbage collector has to move them. */
  laterBatch: 60_000,
  /** Objects of each entity that are kept to compare with others. */
  examples: 3,
  /** Arrays nested deeper than this are a tree, and become one recursive type. */
  arrayDepth: 8,
  /** An entity is first tested for being a map at this many keys, before they can fill memory. */
  mapCheckKeys: 512,
  /** Longer text is dropped from the examples that outlive their batch. */
  exampleText: 512,
  /** Entities may still merge, so while reading they may hold this many times the limit on properties. */
  propertySlack: 2,
} as const;

export const tags = {
  /** Objects examined to choose a tag. All of them are counted afterwards. */
  sample: 400,
  /** Further objects examined for each number of keys, so that a rare variant is not missed. */
  samplePerWidth: 8,
  /** An object with more keys than this is a record, not an envelope whose tag describes a payload. */
  envelopeKeys: 10,
  /** An envelope with more nested values than this has its payload under a key such as `data`, or has none. */
  payloads: 2,
  /** Fewer objects than this cannot prove a tag that has no conventional name. */
  fewestObjects: 4,
  /** The same for wide records inside a variant, whose few objects are mostly one record repeated. */
  nestedObjects: 40,
  /** Once variants differ in this many ways, what lies deeper cannot change the verdict. */
  enoughTraits: 4,
  /** How far below a tag its effect is looked for: `type` beside `data.object.amount` is two levels. */
  depth: 3,
  /** Past this many variants at one place, a new tag joins a variant that has the same keys. */
  separateVariants: 256,
  /** A key with more values than this is an identifier. */
  values: 20_000,
  /** Bits that splitting must save where the key's name suggests a tag: three objects each of two shapes. */
  namedGain: 4,
  /** Bits to save for any other key. Every key is tried, so chance must be about one in 250. */
  unnamedGain: 8,
  /** The chance of an unseen tag above which a key without a conventional name is not trusted. */
  unseenChance: 0.1,
  /** A larger number is a year, an amount or an identifier rather than a code. */
  largestCode: 1000,
  /** The share of a record that must differ between variants, unless the tag explains most of what varies. */
  differingShare: 1 / 3,
  /** The same where variants only add keys, and for a name such as `action` whose values were each seen once. */
  evidentShare: 0.5,
  /** And the share of its values that must have a shape of their own. */
  evidentShapes: 0.75,
  /** The same for a conventional name on thin evidence: one extra key in a wide record is just optional. */
  namedDifferingShare: 0.1,
  /** A tag determines a key when this share of the key's occurrences is in variants that always have it. */
  cleanShare: 0.9,
  /** With no repeats to go by, there must be about one shape for this many tag values. */
  valuesPerShape: 3,
  /** Longer text is no tag. A namespaced one such as `type.googleapis.com/google.rpc.ErrorInfo` must fit. */
  length: 192,
  /** A key without a conventional name is tried only where it has this many objects for each value. */
  objectsPerValue: 2,
  /** What a conventional name is worth when two keys both predict the shape. */
  nameWeights: { outcome: 2, strong: 2, weak: 1.3, none: 1 },
} as const;

export const widening = {
  /** A place that showed one variant this often holds only that one. */
  single: 12,
  /** A place that showed a few variants holds only those once it has this many objects and none was seen once. */
  several: 40,
  /** A place helps to define a group when it shows this share of the variants of the group's broadest place. */
  broad: 0.4,
  /** A variant belongs to a group once it was seen at this share of the group's places. */
  regular: 0.25,
  /** Objects that a recursive union needs before it can be told into groups. */
  groups: 40,
  /** Objects that a place needs before its variants can count as a group of their own. */
  group: 10,
} as const;

export const shapes = {
  /** Objects that come in more key sets than this have optional keys, not variants. */
  keySets: 64,
  /** Bits of surprise, were the keys independent, at never seeing the variants' keys together. */
  gain: 8,
  /** The share of all keys that must belong to one variant alone. */
  ownShare: 0.4,
  /** With this share, and two required keys each, two objects a variant are enough. */
  evidentShare: 0.66,
  /** Objects a variant where the shapes have no key in common, and none that is optional. */
  disjointObjects: 4,
  /** A reply of at most this many keys that has either an error or a result needs no more evidence. */
  envelopeKeys: 8,
  /** Objects that all have this many keys are one record, however the rest differ. */
  commonKeys: 8,
  /** Sets of marker keys that are tried. */
  attempts: 6,
  /** The shapes repeat where there are this many objects for each shape that was seen once. */
  objectsPerLoneShape: 10,
} as const;

export const pooling = {
  /** Objects of a group whose keys are compared. */
  sample: 24,
  /** Objects compared to recognise a wide record under a key that held it before. */
  quickSample: 3,
  /** Candidates kept under each index entry, which keeps pooling linear. */
  candidates: 12,
  /** Ancestors searched for recursion. */
  ancestors: 12,
  /** Levels of the examples that are compared. */
  depth: 3,
  /** Shared keys over all keys, for one tag value or for an ancestor that recurs. */
  related: 0.5,
  /** The same under one name, where one has all the keys of the other. */
  named: 0.6,
  /** The same under different names, or where each has keys of its own. */
  unrelated: 0.85,
  /** An entity with this many times the keys of another is not compared with it. */
  sizeRatio: 4,
  /** This many shared keys do not match by chance. */
  wide: 8,
  /** A key always here and never there, in this many objects each, tells two entities apart. */
  distinctObjects: 5,
  /** Wide records may disagree on the type of this share of their keys. */
  conflicts: 0.05,
  /** A thing has this many keys more than a reference to it. One more is just an optional key. */
  keysBeyondReference: 2,
  /** A record with this many keys more than another under its name is the full form of a summary. */
  keysBeyondSummary: 6,
  /** Levels compared to recognise a wide record under a key that held it before. */
  quickDepth: 2,
  /** Keys by which a wide record is indexed. */
  probeKeys: 3,
  /** Equal keys make one entity when this many are not generic, as `id` and `name` are. */
  distinctiveKeys: 2,
  /** Or when one is, among this many. */
  keysBesideOneDistinctive: 4,
  /** An ancestor that shares more keys than this recurs, whatever the key that leads down holds. */
  recurringKeys: 2,
} as const;

export const maps = {
  /** The share of keys that must look like data, where the values agree. */
  dataKeys: 0.8,
  /** Records of one shape that make a map under a plural such as `rooms`. */
  collectionRecords: 6,
  /** The same for records that have one tag key, with different values. */
  taggedRecords: 3,
  /** This many objects with just the same keys are a record, even under `metadata`. */
  fixedObjects: 5,
  /** Keys that look like data, beside named ones: this many over records, or this many over scalars. */
  restRecords: 2,
  restScalars: 3,
  /** Changing keys over one type, too few to be a map, are named in the forecast from this many. */
  suspectKeys: 4,
  /** A subtree is one recursive map from this many keys. */
  treeKeys: 8,
  /** Objects, and keys in them, that are examined to tell. */
  treeSample: 8,
  treeBudget: 400,
  /** One object is a map when it has this many records of one shape; `{small, medium, large}` is not. */
  recordValues: 16,
  /** The same for scalar values. Flat records are often wide, so this is high. */
  scalarValues: 200,
  /** Churn needs this many objects and distinct keys to show. */
  churnObjects: 4,
  churnKeys: 8,
  /** The chance that the next key is new (keys seen once over all keys seen) above which keys are data. */
  churn: 0.3,
  /** With many objects keys stop being new, but each object still holds a small share of very many. */
  sparseKeys: 40,
  sparseShare: 0.15,
  /** The share of values that must be of one type. */
  agreement: 0.9,
  /** A key is typical of a map's values when this share of them have it. */
  typicalKey: 0.2,
  /** Changing keys over records of different shapes are a map where each object holds this many records. */
  recordsPerObject: 2,
  /** A longer key is not tested for being data, which bounds the time that the patterns take. */
  keyLength: 2000,
  /** Maps inside maps get a declaration of their own beyond this many levels. */
  inlineLevels: 2,
} as const;

export const tuples = {
  /** Rows of a table can be this long. */
  length: 64,
  /** One mixed array is only a mixed list; a second with the same layout makes a pattern. */
  arrays: 2,
  /** The share of positions that must keep to one type. */
  steadyShare: 0.75,
} as const;

export const enums = {
  /** More members than this are a list of things, which grows. */
  members: 32,
  /** More single letters than this are initials. */
  letters: 8,
  /** Longer text is not a symbol. */
  length: 48,
  /** For a key such as `status`: observations, observations a member, and the Good-Turing chance of a new value. */
  named: { count: 10, perMember: 4, unseenChance: 0.02 },
  /** For any other key. */
  unnamed: { count: 20, perMember: 8, unseenChance: 0.004 },
  /** Identifiers remembered to notice one record that is repeated, which is no new evidence. */
  identities: 64,
  /** More words than this are a sentence. */
  words: 3,
  /** Equal sets under different keys are one enum from this many members. Two values can match by chance. */
  sharedMembers: 3,
} as const;

export const absence = {
  /** A key that this many objects all had is required, whatever suggests otherwise. */
  objects: 20,
  /** Keys that are either true or absent, which show that an API leaves out what is false. */
  omittedFlags: 2,
} as const;

export const numbers = {
  /** Numbers that must all be whole before an integer type is safe, where the key does not say so. */
  whole: 20,
} as const;

export const forecast = {
  /** Fewer observations than this for each variant or value leave room for another. */
  observationsPerValue: 9,
  /** So does a chance of a new one above this, going by those that were seen once or twice. */
  unseenChance: 0.005,
  /** A lone variant that was seen this often has no others. */
  loneVariant: 100,
  /** The chance given to an object that might be a map. */
  map: 0.3,
  /** Paths that are kept for one type. */
  paths: 12,
} as const;

export const dates = {
  /** As seconds this is the year 5138, and as milliseconds 1973, so real dates fall clearly on one side. */
  firstMillis: 1e11,
} as const;

export const chance = {
  /** Null or absence that shows elsewhere may happen here too, unless going without it was less likely than this. */
  plausible: 0.05,
  /** The share of a union's variants that must show an optional key before the rest are given it. */
  sharedOptionalKey: 0.5,
} as const;
