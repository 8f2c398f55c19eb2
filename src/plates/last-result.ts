/** Wraps slow, pure work, so that asking again for what was asked last costs nothing. */
export function keepingLastResult<Input, Result>(
  work: (input: Input) => Result,
): (input: Input) => Result {
  let last: { key: string; result: Result } | undefined;
  return (input) => {
    const key = JSON.stringify(input);
    if (last?.key !== key) last = { key, result: work(input) };
    return last.result;
  };
}
