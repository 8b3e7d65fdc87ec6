/** What a target language forbids in the names of types. */
export interface NamingRules {
  /** A keyword, or a name that generated code needs for something else. */
  isReserved(name: string): boolean;
  /** The other names that generated code derives from the name of a type. */
  companionsOf(name: string): readonly string[];
}
