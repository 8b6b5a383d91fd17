export type ParseFailure =
  'too_large' | 'bad_start_line' | 'bad_header' | 'missing_header' | 'bad_uri' | 'bad_length' | 'bad_body';

/** Input that is not valid SIP. The message never quotes the input, so it is safe to log or send back. */
export class SipParseError extends Error {
  override readonly name = 'SipParseError';

  constructor(
    readonly reason: ParseFailure,
    message: string,
  ) {
    super(message);
  }
}

/** Something that must not go on the wire, such as a header value with a line break. */
export class SipWriteError extends Error {
  override readonly name = 'SipWriteError';
}

/** Reads an optional part of a message, treating a malformed one as absent. */
export function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SipParseError) return undefined;
    throw error;
  }
}
