/** The answer, or undefined if it takes longer than that. The work goes on either way. */
export function within<Answer>(milliseconds: number, asked: Promise<Answer>): Promise<Answer | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    asked.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
