/** An entry's words, as the build publishes them and a reader's browser searches them. */
export interface SearchRecord {
  /** The entry's route. */
  id: string;
  title: string;
  /** Its description, tags, section, author and source. */
  summary: string;
  prose: string;
}
