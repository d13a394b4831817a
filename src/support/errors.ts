/** A failure that the user can mend: `message` gives the cause and `hint` the next step. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly hint: string;

  constructor(message: string, hint: string, options?: ErrorOptions) {
    super(message, options);
    this.hint = hint;
  }
}

/** A wrong flag or argument, as opposed to bad data: the command exits with 2. */
export class UsageError extends InputError {
  override readonly name: string = 'UsageError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const diskProblems: Record<string, [cause: string, hint: string]> = {
  ENOENT: ['it does not exist', 'Check the path.'],
  ENOTDIR: ['a file is in the way of a folder', 'Check the path.'],
  EEXIST: ['a file is in the way', 'Move that file, or choose another place.'],
  EISDIR: ['it is a folder', 'Name a file, or move the folder.'],
  EACCES: ['permission is denied', 'Change its permissions, or choose another place.'],
  EPERM: ['permission is denied', 'Change its permissions, or choose another place.'],
  EROFS: ['the file system is read-only', 'Choose another place.'],
  ENAMETOOLONG: ['the name is too long', 'Choose a shorter one.'],
  ENOSPC: ['the disk is full', 'Free some space, or choose another place.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or choose another place.'],
};

/** Puts a file system error into words for the user. */
export function diskError(action: 'read' | 'write', path: string, error: unknown): InputError {
  const [cause, hint] = diskProblems[codeOf(error) ?? ''] ?? [messageOf(error), 'Check the path.'];
  return new InputError(`cannot ${action} ${path}: ${cause}`, hint, { cause: error });
}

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
