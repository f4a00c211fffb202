/** A file that cannot be used. Its message is one line: the file's name, then the cause. */
export class FileError extends Error {
  override name = 'FileError';

  constructor(
    readonly fileName: string,
    readonly reason: string,
  ) {
    super(`${fileName}: ${reason}`.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '));
  }
}
