import { hash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { networkOf } from '@gatehouse/http';
import {
  CREDENTIAL_NAMES,
  type CredentialKind,
  isWellFormed,
  MAX_CREDENTIAL_LENGTH,
  UNKNOWN_CREDENTIAL,
  type VerifiedToken,
} from '@gatehouse/tokens';
import { LRUCache } from 'lru-cache';
import type { CheckCredential } from '../admission/admit.js';
import type { Exchange, FoundToken } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import type { Checking, CheckToken } from '../tokens/check.js';
import { callerOf, UNAVAILABLE } from './issuer.js';
import type { Ask } from './lanes.js';

interface Held {
  token: string;
  /** That token, once it has been verified. */
  verified: VerifiedToken | undefined;
  /** Both are monotonic. */
  renewAt: number;
  endsAt: number;
  /** For Basic: the network and the name. */
  owner: string | undefined;
}

const MAX_HELD = 20_000;
const MAX_CHARACTERS = 16 * 1024 * 1024;
/** The share of a token's lifetime after which the next is fetched, so that an upstream never gets a dying one. */
const RENEW_AFTER = 0.8;
/** How long a request waits for the next token while the last still counts, and how soon another tries again. */
const [RENEWAL_WAIT, RENEWAL_PAUSE] = [250, 5000];
/** A change can revoke a token that is on its way here. */
const MAX_ASKS = 3;

const STALE: ReadonlySet<string> = new Set(['token_revoked', 'token_expired', 'token_invalid']);

/** Remembers the JWT that each credential stands for. That is checked on every request, so nothing here can revoke late. */
export function createCredentialCheck(ask: Ask, checkToken: CheckToken): CheckCredential {
  // So that memory gives no password away to a table of common ones.
  const salt = randomBytes(16).toString('hex');
  const byOwner = new Map<string | undefined, string>();
  const held = new LRUCache<string, Held>({
    max: MAX_HELD,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ token }) => token.length,
    dispose: ({ owner }, key) => byOwner.get(owner) === key && byOwner.delete(owner),
  });
  const unknown = new LRUCache<string, Refusal>({ max: 10_000, ttl: 2000 });
  const asking = new Map<string, Promise<Held | Refusal>>();

  function fetch(key: string, exchange: Exchange, found: FoundToken, known: boolean): Promise<Held | Refusal> {
    const running = asking.get(key) ?? askOnce(key, exchange, found, known).finally(() => asking.delete(key));
    asking.set(key, running);
    return running;
  }

  async function askOnce(key: string, exchange: Exchange, found: FoundToken, known: boolean): Promise<Held | Refusal> {
    const { kind = 'opaque', text } = found;
    const network = kind === 'basic' ? networkOf(exchange.origin.address) : undefined;
    const owner = network && `${network} ${Buffer.from(text, 'base64').toString('latin1').split(':', 1)[0]}`;
    // Or a guesser who is locked out could still try passwords against what is remembered here.
    const rival = owner && byOwner.get(owner);
    if (rival && rival !== key) held.delete(rival);

    const answer = await ask(network ?? (known ? 'known' : 'new'), { kind, text, ...callerOf(exchange) });
    if ('code' in answer) {
      if (answer.code !== 'issuer_unavailable') held.delete(key);
      if (answer.reason === UNKNOWN_CREDENTIAL) unknown.set(key, answer);
      return answer;
    }
    const { token, lifetime } = answer;
    const endsAt = performance.now() + lifetime;
    // A token that lasts no longer than the one before has met the credential's own end.
    const isLast = endsAt - (held.peek(key)?.endsAt ?? 0) < 500;
    const renewAt = isLast ? endsAt : endsAt - lifetime * (1 - RENEW_AFTER);
    const entry = { token, verified: undefined, owner, endsAt, renewAt };
    held.set(key, entry);
    if (owner) byOwner.set(owner, key);
    return entry;
  }

  async function checkSlowly(key: string, exchange: Exchange, found: FoundToken): Promise<VerifiedToken | Refusal> {
    const { kind = 'opaque', text } = found;
    const { arrivedAt } = exchange;
    let entry: Held | Refusal | undefined = held.get(key);
    const known = entry !== undefined;
    if (!entry) entry = malformed(kind, text) ?? unknown.get(key);
    else if (arrivedAt >= entry.endsAt) entry = undefined;
    else if (arrivedAt >= entry.renewAt) {
      entry.renewAt = arrivedAt + RENEWAL_PAUSE;
      const next = await Promise.race([fetch(key, exchange, found, true), sleep(RENEWAL_WAIT, UNAVAILABLE)]);
      if (!('code' in next) || next.code !== 'issuer_unavailable') entry = next;
    }

    let last: Refusal = UNAVAILABLE;
    for (let asks = 0; entry || asks++ < MAX_ASKS; entry = undefined) {
      entry ??= await fetch(key, exchange, found, known);
      // The blacklist says better than the issuer what became of a deleted key.
      if ('code' in entry && entry.reason === UNKNOWN_CREDENTIAL && last.code === 'token_revoked') {
        unknown.set(key, last);
        return last;
      }
      if ('code' in entry) return entry;
      const checked = await checkToken(entry.token, arrivedAt, entry.verified);
      if (!('code' in checked)) [found.jwt, entry.verified] = [entry.token, checked];
      if (!('code' in checked && STALE.has(checked.code))) return checked;
      if (held.peek(key) === entry) held.delete(key);
      last = checked;
    }
    // The issuer says that the credential is good, so this is no 401.
    return {
      ...UNAVAILABLE,
      description: `The issuer's token for this credential does not count. ${last.description}`,
    };
  }

  return (exchange, found) => {
    const { kind = 'opaque', text } = found;
    const { arrivedAt, origin } = exchange;
    // Locks for guessing go by the network, so a password that was good from one says nothing about another.
    const key = hash('sha256', `${salt}${kind === 'basic' ? networkOf(origin.address) : kind} ${text}`, 'base64');
    const entry = held.get(key);
    if (!entry?.verified || arrivedAt >= Math.min(entry.renewAt, entry.endsAt))
      return checkSlowly(key, exchange, found);
    function conclude(checked: VerifiedToken | Refusal): Checking {
      if ('code' in checked) return STALE.has(checked.code) ? checkSlowly(key, exchange, found) : checked;
      found.jwt = entry?.token;
      return checked;
    }
    const checking = checkToken(entry.token, arrivedAt, entry.verified);
    return checking instanceof Promise ? checking.then(conclude) : conclude(checking);
  };
}

function malformed(kind: CredentialKind, text: string): Refusal | undefined {
  const fits =
    kind === 'basic' ? text.length <= MAX_CREDENTIAL_LENGTH && /^[\w+/=-]+$/.test(text) : isWellFormed(kind, text);
  return fits
    ? undefined
    : { code: 'token_invalid', description: `The ${CREDENTIAL_NAMES[kind]} is malformed, or was not copied whole.` };
}
