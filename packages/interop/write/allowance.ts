class TooMuchWork extends Error {}

/** The result of a task of the engine, or nothing if it passes more checkpoints than this. */
export function withinCheckpoints<T>(most: number, task: (checkpoint: () => void) => T): T | undefined {
  let passed = 0;
  try {
    return task(() => {
      if (++passed > most) throw new TooMuchWork();
    });
  } catch (error) {
    if (error instanceof TooMuchWork) return undefined;
    throw error;
  }
}
