export type TokenErrorCode = 'token_invalid' | 'token_expired' | 'keys_unavailable';

/** The message is fit for the caller: it never quotes the token. */
export class TokenError extends Error {
  override readonly name = 'TokenError';

  constructor(
    readonly code: TokenErrorCode,
    message: string,
    /** Set when the token names a key that is not published. */
    readonly unknownKid?: string,
  ) {
    super(message);
  }
}
