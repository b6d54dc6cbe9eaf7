import { OAuthError } from '../oauth/errors.js';

export function invalidField(field: string, problem: string): OAuthError {
  return new OAuthError(400, 'invalid_request', `${field}: ${problem}`, { code: 'invalid_field', field });
}

export function notFound(what: string): OAuthError {
  return new OAuthError(404, 'not_found', `There is no such ${what}.`, { code: 'not_found' });
}

export function conflict(description: string, field?: string): OAuthError {
  return new OAuthError(409, 'conflict', description, { code: 'conflict', field });
}
