/** What is wrong with a figure, worded to follow its name. */
export class FigureError extends Error {
  readonly fix: string;

  constructor(message: string, fix: string) {
    super(message);
    this.fix = fix;
  }
}
