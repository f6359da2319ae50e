// Tells, by the names that people give them, which stored fields can hold a visitor's text.

const NEVER_TEXT =
  /(^|_)(ids?|uuid|guid|pk|count|counts|total|totals|index|position|timestamp|ts|dates?|time|datetime|at|ms|seconds|minutes|hours|days|year|length|size|bytes|width|height|hash|checksum|nonce|token|secret|csrf|salt|enabled|disabled|verified|active|deleted|published|created|updated|modified|expires)$|^(is|has|can|should|num|n|count|total|max|min|date)_|^_*[vn]$|^(safe|sanitized|sanitised|escaped|purified)_|(created|updated|deleted|modified)_?(at|on)$|(^|_)(affected_rows|changes|bbox|centroid|coordinates)$/;

/** Mostly a number or one of a few words. Only a request's text that is seen to go there says otherwise. */
const RARELY_TEXT =
  /(^|_)(status|state|type|kind|role|roles|level|mode|format|locale|lang|language|currency|version|revision|price|amount|cost|fee|balance|quantity|qty|score|rank|rating|votes|likes|views|points|age|number|no|num|page|pages|limit|offset|order|priority|weight|percent|percentage|rate|duration|lat|lng|lon|latitude|longitude|port|month|day|code|slug|handle|icon|theme|color|colour|key|ip|protocol|method|provider|ext|extension|mime|mimetype|country|timezone|tz|gender|unit|units|start|end|from|until|next|prev|previous|attributes|classes)$|(^|_)(route|page|next|prev|previous|back|redirect|return|base|download|edit|delete|canonical|self|action|login|logout)_(url|link|href|path|uri)$/;

const ALWAYS_TEXT =
  /(^|_)(name|title|text|html|description|bio|comment|markdown|subject|label|note|summary|caption|content|excerpt|markup)$/;

/** One column may be `bodyHtml` in the code and `body_html` in its table. */
export function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replaceAll("-", "_")
    .toLowerCase();
}

type Guess = "never text" | "rarely text" | "text" | "anything";

const guesses = new Map<string, Guess>();
const MOST_GUESSES = 20_000;

export function guessFromName(name: string): Guess {
  let guess = guesses.get(name);
  if (guess === undefined) {
    const words = snakeCase(name);
    if (NEVER_TEXT.test(words)) guess = "never text";
    else guess = ALWAYS_TEXT.test(words) ? "text" : RARELY_TEXT.test(words) ? "rarely text" : "anything";
    if (guesses.size >= MOST_GUESSES) guesses.clear();
    guesses.set(name, guess);
  }
  return guess;
}

export function isSameField(a: string, b: string): boolean {
  return snakeCase(a) === snakeCase(b);
}

/** Apps check the form of these when a visitor gives them, and also take them from services that have done so. */
export function isAccountName(name: string): boolean {
  return /(^|_)(user_?name|login(_?name)?|e_?mail(_address)?)$/.test(snakeCase(name));
}
