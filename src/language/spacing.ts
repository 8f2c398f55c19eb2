// Chinese and Japanese put no space between words, or between sentences. Korean does.

/** Han, kana and Bopomofo, with their punctuation and the full-width forms. */
const UNSPACED = /[\p{sc=Han}\u3001-\u312f\u31a0-\u31ff\uff01-\uff9f]/u;
/** Marks that these scripts share with others, and which are wide among them. */
const SHARED_MARK = /[“”‘’…—·]/;

/** Whether a line break between two texts stands for nothing, and not for a space. */
export function joinsWithoutSpace(before: string, after: string): boolean {
  // Two code units hold any one character.
  const last = [...before.slice(-2)].at(-1) ?? "";
  const [first = ""] = after;
  if (UNSPACED.test(last)) return UNSPACED.test(first) || SHARED_MARK.test(first);
  return SHARED_MARK.test(last) && UNSPACED.test(first);
}

/** Two sentences as one text. */
export function joinSentences(first: string, second: string): string {
  return /[。！？]$/.test(first) ? first + second : `${first} ${second}`;
}
