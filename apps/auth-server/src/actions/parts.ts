import type { Config } from '@gatehouse/config';
import type { Logger } from '@gatehouse/http';
import type { AccessClaims, VerifiedToken } from '@gatehouse/tokens';
import type { User } from '../generated/client.js';
import type { Db, Tx } from '../platform/database/database.js';
import type { Direct } from '../platform/database/driver.js';
import type { Hooks } from '../platform/hooks.js';
import type { MasterKey } from '../platform/keys/master-key.js';
import type { CheckSecret } from '../platform/passwords/client-secrets.js';
import type { Passwords } from '../platform/passwords/passwords.js';
import type { DecoyHash } from '../records/accounts/decoys.js';
import type { ActiveClient, Client, ClientSettings } from '../records/clients.js';
import type { Sign } from '../records/keys/signer.js';
import type { TakeAway } from '../records/revocations/take-away.js';
import type { FindOutline } from '../records/rules/outline.js';

/** What `server.ts` builds. No action takes all of it: each names what it uses. */
export interface Parts extends Seams {
  config: Config;
  log: Logger;
  db: Db;
  direct: Direct;
  passwords: Passwords;
  decoyHash: DecoyHash;
  checkSecret: CheckSecret;
  master: MasterKey;
  sign: Sign;
  hooks: Hooks;
  activeClient: ActiveClient;
  /** Like `activeClient`, after reading the metadata document that the id names. Undefined if it names none. */
  describedClient?(id: string): Promise<Client | undefined> | undefined;
  takeAway: TakeAway;
  /** Resolves once every gateway and issuer is bound by the revocations committed so far. */
  publish(): Promise<void>;
  /** Gives the tokens of a moderately large change their blacklist keys, unless that takes past the deadline. */
  settleAwaited(deadline: number): Promise<void>;
  findOutline: FindOutline;
  /** The file's gateway section, as last reloaded. */
  gatewaySection(): Config['gateway'];
}

export type Uses<Name extends keyof Parts> = Pick<Parts, Name>;

/** Where something from above may plug in. With none of these, the issuer serves plain OAuth. */
export interface Seams {
  otherTokens?: OtherTokens;
  /** The rules of OAuth that a client is let off. */
  waiversOf?(settings: ClientSettings): { anyScope?: boolean; reuseRefreshTokens?: boolean } | undefined;
  adaptAnswer?<Answer extends object>(answer: Answer, claims: AccessClaims, settings: ClientSettings): Answer;
}

/** Tokens that another server issued, and that are therefore on none of our records. */
export interface OtherTokens {
  /** Undefined if the text is not of this kind. Takes access tokens only. */
  verify(text: string): Promise<VerifiedToken> | undefined;
  /** An access or a refresh token, if the text is a good one of this kind. */
  recognise(text: string): Promise<VerifiedToken | undefined>;
  owns(token: VerifiedToken): boolean;
  revocationReason(tx: Tx, token: VerifiedToken): Promise<string | undefined>;
  /** Returns whether that was news. */
  end(tx: Tx, token: VerifiedToken, reason: string): Promise<boolean>;
  /** The login to start in place of a refresh token. Undefined if it is not one, or not this client's. */
  exchange(db: Db, client: Client, text: string): Promise<Successor | undefined>;
}

export interface Successor {
  user: User;
  scopes: string[];
  requestClaims: Record<string, string>;
  /** Uses the token up. */
  claim(tx: Tx, loginId: string): Promise<void>;
}
