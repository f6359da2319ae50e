/** A configuration that cannot be used. Going on without it would hide what it was written to find. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
  readonly file: string;

  constructor(file: string, reason: string) {
    super(`${file}: ${reason}`);
    this.file = file;
  }
}
