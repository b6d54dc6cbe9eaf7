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

/** One request's look at its credential. */
interface Lookup {
  key: string;
  exchange: Exchange;
  found: FoundToken;
  /** Whether a token was held for it when the request came. */
  known: boolean;
  asks: number;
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

  function fetch(lookup: Lookup): Promise<Held | Refusal> {
    const { key } = lookup;
    const running = asking.get(key) ?? askOnce(lookup).finally(() => asking.delete(key));
    asking.set(key, running);
    return running;
  }

  async function askOnce({ key, exchange, found, known }: Lookup): Promise<Held | Refusal> {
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

  /** Checks the entry's token, and asks for another if it no longer counts. */
  function use(lookup: Lookup, entry: Held): Checking {
    const { key, exchange, found } = lookup;
    function conclude(checked: VerifiedToken | Refusal): Checking {
      if (!('code' in checked)) {
        entry.verified = checked;
        found.jwt = entry.token;
      } else if (STALE.has(checked.code)) {
        if (held.peek(key) === entry) held.delete(key);
        return askAnew(lookup, checked);
      }
      return checked;
    }
    const checking = checkToken(entry.token, exchange.arrivedAt, entry.verified);
    return checking instanceof Promise ? checking.then(conclude) : conclude(checking);
  }

  /** `last` is what was wrong with the token before. */
  async function askAnew(lookup: Lookup, last: Refusal = UNAVAILABLE): Promise<VerifiedToken | Refusal> {
    // The issuer says that the credential is good, so this is no 401.
    if (lookup.asks++ === MAX_ASKS)
      return {
        ...UNAVAILABLE,
        description: `The issuer's token for this credential does not count. ${last.description}`,
      };
    const entry = await fetch(lookup);
    if (!('code' in entry)) return use(lookup, entry);
    // The blacklist says better than the issuer what became of a deleted key.
    if (entry.reason !== UNKNOWN_CREDENTIAL || last.code !== 'token_revoked') return entry;
    unknown.set(lookup.key, last);
    return last;
  }

  async function renew(lookup: Lookup, entry: Held): Promise<VerifiedToken | Refusal> {
    entry.renewAt = lookup.exchange.arrivedAt + RENEWAL_PAUSE;
    const next = await Promise.race([fetch(lookup), sleep(RENEWAL_WAIT, UNAVAILABLE)]);
    if (!('code' in next)) return use(lookup, next);
    return next.code === 'issuer_unavailable' ? use(lookup, entry) : next;
  }

  return (exchange, found) => {
    const { kind = 'opaque', text } = found;
    const { arrivedAt, origin } = exchange;
    // Locks for guessing go by the network, so a password that was good from one says nothing about another.
    const key = hash('sha256', `${salt}${kind === 'basic' ? networkOf(origin.address) : kind} ${text}`, 'base64');
    const entry = held.get(key);
    const lookup = { key, exchange, found, known: entry !== undefined, asks: 0 };
    if (!entry) return malformed(kind, text) ?? unknown.get(key) ?? askAnew(lookup);
    if (arrivedAt >= entry.endsAt) return askAnew(lookup);
    return arrivedAt >= entry.renewAt ? renew(lookup, entry) : use(lookup, entry);
  };
}

function malformed(kind: CredentialKind, text: string): Refusal | undefined {
  const fits =
    kind === 'basic' ? text.length <= MAX_CREDENTIAL_LENGTH && /^[\w+/=-]+$/.test(text) : isWellFormed(kind, text);
  return fits
    ? undefined
    : { code: 'token_invalid', description: `The ${CREDENTIAL_NAMES[kind]} is malformed, or was not copied whole.` };
}
