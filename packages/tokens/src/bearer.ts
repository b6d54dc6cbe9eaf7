/** The token of an RFC 6750 `Authorization` value. The scheme is read in any letter case (RFC 9110 §11.1). */
export function bearerToken(authorization: string | undefined): string | undefined {
  if (authorization === undefined || authorization.slice(0, 7).toLowerCase() !== 'bearer ') return undefined;
  return authorization.slice(7).trim() || undefined;
}
