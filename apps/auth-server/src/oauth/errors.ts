interface Extra {
  /** Stable, and finer than `error`. */
  code?: string;
  field?: string;
  /** Why a login ended. */
  reason?: string;
  headers?: Record<string, string>;
}

/** An answer in the form of RFC 6749 §5.2. The description is public, and never repeats what the caller sent. */
export class OAuthError extends Error {
  override readonly name = 'OAuthError';

  constructor(
    readonly status: number,
    readonly error: string,
    description: string,
    readonly extra: Extra = {},
  ) {
    super(description);
  }
}

export function invalidRequest(description: string): OAuthError {
  return new OAuthError(400, 'invalid_request', description);
}

export function invalidGrant(description: string, extra?: Extra): OAuthError {
  return new OAuthError(400, 'invalid_grant', description, extra);
}

export function unauthorizedClient(description: string): OAuthError {
  return new OAuthError(400, 'unauthorized_client', description);
}

export function invalidClient(description: string): OAuthError {
  return new OAuthError(401, 'invalid_client', description, {
    headers: { 'www-authenticate': 'Basic realm="gatehouse"' },
  });
}

/** RFC 6750 §3, with the gateway's codes. */
export function tokenRefusal(code: string, description: string): OAuthError {
  const missing = code === 'token_missing';
  const challenge = `Bearer realm="gatehouse"${missing ? '' : ', error="invalid_token"'}`;
  const extra = { code, headers: { 'www-authenticate': challenge } };
  return new OAuthError(401, missing ? 'unauthorized' : 'invalid_token', description, extra);
}

export function unavailable(code: string, description: string): OAuthError {
  return new OAuthError(503, 'temporarily_unavailable', description, { code, headers: { 'retry-after': '1' } });
}
