import type { FastifyReply } from 'fastify';
import { OAuthError } from '../oauth/errors.js';
import type { ReturnAddress } from './authorization-request.js';
import { type Browser, redirectWith } from './browser.js';

/** `iss` lets a client with several issuers tell which one answered (RFC 9207). */
export function answer(
  { issuer }: Browser,
  reply: FastifyReply,
  { redirectUri, state, separator }: ReturnAddress,
  values: Record<string, unknown>,
): FastifyReply {
  return redirectWith(reply, redirectUri, { ...values, state, iss: issuer.config.issuer }, separator);
}

/** What to tell the app of a refusal. Any other failure is thrown on to the error page, which can be reloaded. */
export function errorAnswer(cause: unknown): Record<string, string> {
  if (!(cause instanceof OAuthError) || cause.status >= 500) throw cause;
  return { error: cause.error === 'invalid_grant' ? 'access_denied' : cause.error, error_description: cause.message };
}
