import { InputError } from '../support/errors.js';

/** Undefined if the input is at fault. Any other error is ours, and is thrown. */
export function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    return ignoreInvalid(error);
  }
}

/** The same, for a promise's `catch`. */
export function ignoreInvalid(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
}

/** Says which recipe a message is about. */
export function aboutRecipe(path: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${path}: ${error.message}`, error.hint) : error;
}
