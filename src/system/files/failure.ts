/** A file could not be read or written, for a reason other than its text. */
export class FileFailure extends Error {}

/** Turns a system error into a `FileFailure` whose message starts with `what`. */
export function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof FileFailure ? error : new FileFailure(`${what}: ${reasonFor(error)}`);
  }
}

const REASONS = new Map([
  ["EACCES", "permission denied"],
  ["EDQUOT", "the disk quota is used up"],
  ["EEXIST", "a file stands where a folder is needed"],
  ["EFBIG", "the file would be larger than the system allows"],
  ["EISDIR", "it is a folder"],
  ["ELOOP", "its symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ENOENT", "no such file or folder"],
  ["ENOSPC", "no space left on the disk"],
  ["ENOTDIR", "a file stands where a folder is needed"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
]);

export function errorCode(error: unknown): string | undefined {
  const isSystemError = error instanceof Error && "syscall" in error;
  return isSystemError ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Says why a system call failed. Any other error is a bug, and is rethrown. */
export function reasonFor(error: unknown): string {
  const code = errorCode(error);
  if (code === undefined) throw error;
  return REASONS.get(code) ?? (error as Error).message;
}
