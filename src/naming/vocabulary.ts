// The words that make a poor type name by themselves, in any API. Each pattern is tested on a name in PascalCase.

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(" ", "|")})$`);

/** Says only that its object is a part of another: `data` in an invoice gives `InvoiceData`. */
export const partWord =
  /^(?:Data|Payload|Body|Attributes?|Properties|Props|Params|Args|Value|Details?|Object|Info|Fields|Spec|.)$/;

/** Says only that something is held here, so what is held may know better: `items: [{"kind": "Pod"}]` gives `Pod`. */
export const holderWord =
  /^(?:Data|Item|Object|Result|Entry|Element|Record|Row|Value|Node|List|Child|Resource|Entity)$/;

/** Will do in a small model, but reads better after its owner's name: `OrderItem`, `PodStatus`. */
export const genericWord = anyOf(
  "Status State Meta Metadata Extra Item Result Child Entry Element Options Stats Type Kind Id Key Ref Index Total Main " +
    "Name Title Description Reason Source Property Links Extensions Relationships From To Input Output Content Summary Action",
);

/** Names a collection in the singular, so its elements need a word more: `feed: [...]` gives `FeedItem`. */
export const collectiveWord = anyOf("Feed Timeline History Queue Inventory Catalog Collection Cart Playlist Schedule");

/** Names the part that a person plays. One type in several such parts is a `User`. */
export const roleWord =
  /(?:^|[a-z])(?:By|Actor|Admin|Approver|Assignee|Author|Committer|Creator|Editor|Lead|Member|Owner|Recipient|Reporter|Requester|Reviewer|Sender|User|Watcher)$/;

/** An enum that cannot do without its owner's name: `UserType`. */
export const vagueEnumWord = /^(?:Type|Kind|Value|Data|Item|Code|.)$/;

/** The one-word enums that mean the same wherever they stand. Others take their owner's name: `OrderStatus`. */
export const universalEnumWord = /^(?:Currency|Country|Language|Locale|Gender|Colou?r|Protocol|Weekday|Timezone)$/;

/** Describes its owner, and goes before that one's noun: `state: {waiting: {...}}` gives `WaitingState`. */
export const adjective =
  /^(?:\w{3,}[^eb]ed|(?:Ex|In)ternal|Current|Previous|Next|Last|First|Default|Primary|Secondary|Public|Private|Local|Remote|Global|Original|Old|New|Small|Medium|Large|High|Low|Pending|Running|Waiting|(?:Ina|A)ctive|Available|Vertical|Horizontal|Hourly|Daily|Weekly|Monthly|Yearly)$/;

/** Joins the words of a name, and so neither starts nor ends one: `created_by` and `edited_by` share no noun. */
export const functionWord = /^(?:And|As|At|By|For|From|In|Like|Of|On|Or|To|With)$/i;

/** `user_list` holds users. */
export const collectionWord = /^(?:List|Array|Map|Collection|Set)$/i;

/** A value of `type` or `kind` that tells how something is, not what: `{"type": "default"}`. */
export const qualityWord =
  /^(?:String|Number|Integer|Boolean|Array|Normal|Basic|Standard|Regular|Simple|Custom|Other|Unknown|None|Success|Ok|Full|Partial)$/;

/** Adds nothing to the names of the types inside it: `status: {phase}` in a pod gives `PodPhase`. */
export const wrapperWord = new RegExp(`${partWord.source}|^(?:Status|State|Meta|Metadata)$`);

/** A key that identifies an object, or says what it is. */
export const referenceKey = /^[_@$]*(?:c?id|uu?id|ur[il]|href|object|kind|type|typename)$/i;
