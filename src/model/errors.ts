export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** A code outlasts the way from the helper process, and lets the editor translate the cause. */
export const codedError = (code: string, message: string): Error => Object.assign(new Error(message), { code });
