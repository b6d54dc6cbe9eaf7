import { invalidGrant, invalidTarget } from '../../platform/errors.js';
import type { Client } from '../../records/clients.js';
import type { Parameters } from '../parameters.js';

/** Libraries pass a resource through a URL parser, which turns https://a.example into https://a.example/. */
const spelling = (text: string): string => URL.parse(text)?.href ?? text;

/** RFC 8707 §2. Each of the names as `allowed` spells it. */
export function amongAudiences(named: readonly string[], allowed: readonly string[]): string[] {
  const found = named.map((name) =>
    allowed.includes(name) ? name : allowed.find((audience) => spelling(audience) === spelling(name)),
  );
  if (found.every((audience) => audience !== undefined)) return [...new Set(found)];
  throw invalidTarget(`Only these audiences can be granted: ${allowed.join(' ') || '(none)'}.`);
}

export function valuesOf(parameters: Parameters, name: string): string[] {
  const sent = parameters.raw(name) ?? [];
  const values: unknown[] = Array.isArray(sent) ? sent : [sent];
  if (values.every((value) => typeof value === 'string')) return values.filter(Boolean);
  throw invalidTarget(`${name} must be text.`);
}

/** The services that a request names, unchecked. A client that copies `resource` into a claim means something else by it. */
export function namedResources({ settings }: Client, parameters: Parameters): string[] {
  return settings.requestClaims.includes('resource') ? [] : valuesOf(parameters, 'resource');
}

export function resourcesOf(client: Client, parameters: Parameters): string[] {
  return amongAudiences(namedResources(client, parameters), client.settings.audiences);
}

/** §2.2: a token of a login is for the services named now, or else for all that the login was granted. */
export function audiencesWithin(
  { settings }: Client,
  granted: readonly string[],
  named: readonly string[] = [],
): string[] {
  const left = granted.length > 0 ? granted.filter((one) => settings.audiences.includes(one)) : settings.audiences;
  if (named.length > 0) return amongAudiences(named, left);
  // A token without audiences would open more than one with them.
  if (granted.length > 0 && left.length === 0)
    throw invalidGrant('The client may no longer have the services that this login is for. Sign in again.');
  return left;
}

/** For redeeming a code. If its request named no service, those named now bind the login, so that no refresh widens it. */
export function redeemedFor(
  client: Client,
  granted: string[] | undefined,
  parameters: Parameters,
): Record<'resources' | 'targets', string[]> {
  const targets = resourcesOf(client, parameters);
  return { resources: granted?.length ? granted : targets, targets };
}
