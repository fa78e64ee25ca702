/** A fault in settings or surroundings that the operator can put right. Its message says how. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

/** The cause of a failure in one line. A refused connection comes as an AggregateError with no message. */
export function causeOf(error: unknown): string {
  if (error instanceof AggregateError && error.errors.length > 0) return causeOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
