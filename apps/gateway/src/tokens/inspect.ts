import type { Config } from '@gatehouse/config';
import { createBlacklist, createFeedReader, type FeedStore } from '@gatehouse/feed';
import { loadLegacyKey, namesNoKey, verifyLegacyAccessToken } from '@gatehouse/spring';
import {
  importKeySet,
  type KeySet,
  lifetimeProblem,
  readUnverified,
  TokenError,
  type VerifiedToken,
  verifyToken,
} from '@gatehouse/tokens';
import type { Refusal } from '../refusals.js';
import { findRevocation } from './check.js';
import { fetchKeySet, keySourceOf } from './fetch-keys.js';

export interface Inspection {
  checked: VerifiedToken | Refusal;
  /** The checks that could not be made from here. */
  notes: string[];
}

/** Checks one token as far as can be done outside a running gateway. For explanations only. */
export async function inspectToken(config: Config, text: string, store: FeedStore | undefined): Promise<Inspection> {
  const notes: string[] = [];
  const source = keySourceOf(config);
  const legacy = namesNoKey(text) ? await loadLegacyKey(config) : undefined;
  let keys: KeySet | undefined;
  try {
    if (!legacy) keys = await importKeySet((await fetchKeySet(source)).document);
  } catch {
    notes.push(`The signature was NOT checked: ${source.url} gave no keys.`);
  }

  let token: VerifiedToken;
  try {
    if (legacy) token = await verifyLegacyAccessToken(text, legacy);
    else
      token = keys
        ? await verifyToken(text, config.issuer, (kid) => keys.get(kid))
        : readUnverified(text, config.issuer);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    return { checked: { code: error.code, description: error.message }, notes };
  }
  const late = lifetimeProblem(token.claims, config.gateway.clockTolerance);
  if (late) return { checked: { code: late.code, description: late.message }, notes };

  const blacklist = createBlacklist();
  const reader = store && createFeedReader(store, { issuer: config.issuer, onEntries: blacklist.add });
  await reader?.whenCurrent(performance.now());
  const status = await reader?.poll();
  reader?.close();
  if (!status?.ok)
    notes.push(`The blacklist was NOT checked: ${status?.problem ?? 'it is inside the server process'}.`);
  return { checked: findRevocation(blacklist, token) ?? token, notes };
}
