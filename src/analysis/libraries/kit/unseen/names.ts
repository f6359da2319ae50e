// Guesses from its name what a function without a model does. For a package's export, the name starts with the package's.

/** It gives the author's own text, or markup that it has built, whatever it is given. */
const GENERATES =
  /render|compile|template|transform|bundle|build|generate|minif|icon|svg|qr|barcode|chart|highlight|shiki|katex|mermaid|mjml|manifest|asset|^import$|loadmodule|readfile|readdir|config|setting|nonce|csrf|captcha|screenshot|sitemap|xml/i;

/** It gives a number, a date, a boolean, or text from a small alphabet. */
const GIVES_NO_TEXT =
  /(?<!ac|dis)count(?!r|All)|exists|length|statistics|stats$|read(U?Int|Float|Double|Big)|^(sum|avg|min|max|size)$|hash|crypt|argon|digest|hmac|md5|sha\d|(^|[./])sign|random|uuid|nanoid|cuid|ulid|objectid|slug|kebab|camel|moment|dayjs|(?<!up|vali|candi|man)date|luxon|timeago|duration|number|numeral|currency|decimal|(^|[./])(ms|bytes|filesize|pretty-\w+|mime[\w-]*|semver|gravatar)\b|compare|verify|valid|token$|sleep|delay|wait/i;

const CURES = /saniti[sz]|escape|purif|xss|encode|strip|totext|to-text|serialize|specialchars|htmlentities/i;

/** It gives back what it is given, in another form. */
const RESHAPES =
  /markdown|(^|[^a-z])md($|[^a-z])|textile|bbcode|asciidoc|to-?html|linkify|autolink|emoji|smartypants|typograph|truncate|ellips|(^|[^a-z])trim|capitali[sz]e|title-?case|(upper|lower)-?case|pluralize|word-?wrap|nl2br|beautify|(^|\.)(format|stringify|parse|replace|interpolate)$/i;

const TRANSLATES = /(^|\.)(t|tr|__n?|\$t|translate|n?gettext|formatMessage|polyglot)$|i18n/i;

/** It asks or tells a store or a service, and so gives none of its arguments back. */
const ASKS =
  /(^|\.)(get|find|fetch|query|load|read|select|search|list|lookup|request|call|exec|run|post|put|patch|delete|create|insert|update|upsert|save|remove|send|connect|where|scan|aggregate)([A-Z]\w*)?$|^(axios|got|ky|ofetch|superagent|needle|request|node-fetch|cross-fetch|undici|knex|postgres|pg|mysql2?|mongoose|mongodb|sequelize|typeorm|drizzle-orm|kysely|i?o?redis|@prisma|@aws-sdk|@supabase|firebase)\b/;

/** Only a store has these, so the result is stored data even before it is awaited. */
const READS_ROWS =
  /(^|\.)(find(One|All|Many|First|Unique|By|And|OrFail|OrCreate)\w*|find|query|aggregate|hgetall|lrange|smembers|lean|populate|toArray|getOne\w*|getMany\w*|fetch(All|One)?|executeTakeFirst\w*)$/;

const LOGS =
  /(^|[./])(log|logger|debug|trace|info|warn|warning|error|fatal|verbose|silly|pino|winston|bunyan|consola|chalk|sentry|capture\w+|assert|expect|should|it|test|describe|push|emit|reject|throw|next|write[Ll]og)($|\.)|Error$|Exception$|\.to[A-Z]\w+$|^to(Be|Equal|Contain|Match|Have|Strict)/i;

export type Role =
  | "generates"
  | "gives no text"
  | "cures"
  | "reshapes"
  | "translates"
  | "logs"
  | "reads rows"
  | "asks"
  | "other";

const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/(^|\.)(is|has|can)[A-Z]/, "gives no text"],
  [CURES, "cures"],
  [TRANSLATES, "translates"],
  [GIVES_NO_TEXT, "gives no text"],
  [RESHAPES, "reshapes"],
  [GENERATES, "generates"],
  [LOGS, "logs"],
  [READS_ROWS, "reads rows"],
  [ASKS, "asks"],
];

const MOST_NAMES = 20_000;
const roles = new Map<string, Role>();

export function roleOf(name: string): Role {
  let role = roles.get(name);
  if (role === undefined) {
    if (roles.size >= MOST_NAMES) roles.clear();
    roles.set(name, (role = ROLES.find(([pattern]) => pattern.test(name))?.[1] ?? "other"));
  }
  return role;
}
