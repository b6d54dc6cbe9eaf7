import { z } from 'zod';

const option = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(false).describe(description);

export const springClientSchema = z.strictObject({
  queryParameters: option('Whether a POST to /oauth/token may have its parameters in the URL.'),
  getRequests: option('Whether /oauth/token may be called by GET.'),
  reuseRefreshTokens: option('Whether a refresh token stays the same instead of rotating. Needs a secret.'),
  echoClaims: option('Whether custom claims are repeated in the token answer.'),
  anyScope: option('Whether the client may ask for scopes that it does not list.'),
  errors: option("Whether /oauth/token refuses with Spring's statuses, errors and descriptions."),
  envelope: option("Whether /oauth/token and /oauth/logout answer this client in the file's spring.envelope."),
  omit: z
    .array(z.enum(['expires_in', 'scope', 'jti']))
    .default([])
    .describe('Members to leave out of the token answer.'),
});
