import { METHODS } from 'node:http';
import { isIP } from 'node:net';
import type { StoredRule } from '@gatehouse/feed';
import { bearerToken, lifetimeProblem, readClaims, TokenError, type VerifiedToken } from '@gatehouse/tokens';
import { z } from 'zod';
import { stateRefusal } from '../accounts/states.js';
import { authoritiesOf, findByUsername } from '../accounts/users.js';
import type { AdminApi } from '../admin/app.js';
import { invalidField } from '../admin/errors.js';
import { storable } from '../admin/paging.js';
import { findClient } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import { revocationReason } from '../revocations/revoke.js';
import { listRules, toStoredRule } from '../rules/rules.js';
import { verifyAnyToken } from '../spring/legacy/any-token.js';
import { accessClaims } from '../tokens/claims.js';

export type ExplainedCaller =
  | VerifiedToken
  | { code: 'token_invalid' | 'token_expired' | 'token_revoked' | 'keys_unavailable'; description: string }
  /** A user through no client in particular. */
  | { userName: string; authorities: string[]; claims: object; madeUp: true };

/** The gateway's own decision code, which the command hands in, since the two servers never import each other. */
export type Explain = (
  stored: readonly StoredRule[],
  question: { method: string; path: string; address: string; caller: ExplainedCaller | undefined },
) => Promise<{ notes: string[] }>;

const body = z
  .strictObject({
    method: z
      .string()
      .toUpperCase()
      .refine((name) => METHODS.includes(name), 'is not an HTTP method.')
      .default('GET'),
    path: z.string().startsWith('/', 'must start with "/".'),
    username: storable.optional(),
    clientId: storable
      .optional()
      .describe("With a user, the client that the token comes through. Alone, the client's own token."),
    token: z.string().optional(),
    address: z
      .string()
      .refine((text) => isIP(text) !== 0, 'expected an IP address.')
      .default('127.0.0.1'),
  })
  .refine(({ token, username, clientId }) => token === undefined || (username ?? clientId) === undefined, {
    path: ['token'],
    error: 'give either a token, or a user and client.',
  });

export function explainRoute(api: AdminApi, issuer: Issuer): void {
  api.post(
    '/explain',
    { schema: { summary: 'Say what a gateway would do with a request, and why', body } },
    async ({ body: question }) => {
      const notes: string[] = [];
      const caller =
        question.token === undefined ? await imagine(issuer, question, notes) : await inspect(issuer, question.token);
      const explained = await issuer.explain((await listRules(issuer.db)).map(toStoredRule), { ...question, caller });
      return { ...explained, notes: [...notes, ...explained.notes] };
    },
  );
}

async function inspect(issuer: Issuer, text: string): Promise<ExplainedCaller> {
  try {
    const token = await verifyAnyToken(issuer, bearerToken(text) ?? text.trim());
    const late = lifetimeProblem(token.claims, issuer.config.gateway.clockTolerance);
    if (late) throw late;
    const reason = await revocationReason(issuer.db, token);
    return reason === undefined
      ? token
      : { code: 'token_revoked', description: `The token has been revoked: ${reason}.` };
  } catch (error) {
    if (error instanceof TokenError) return { code: error.code, description: error.message };
    throw error;
  }
}

/** The token that would be issued now. */
async function imagine(
  { db, config }: Issuer,
  { username, clientId }: z.output<typeof body>,
  notes: string[],
): Promise<ExplainedCaller | undefined> {
  const user = username === undefined ? undefined : ((await findByUsername(db, username)) ?? undefined);
  if (username !== undefined && !user) throw invalidField('username', 'there is no such user.');
  const client = clientId === undefined ? undefined : await findClient(db, clientId);
  if (clientId !== undefined && !client) throw invalidField('clientId', 'there is no such client.');
  const refusal = user && stateRefusal(user);
  if (refusal) notes.push(`This user cannot sign in. ${refusal.message}`);
  if (client) return readClaims('', accessClaims(config, { client, user, sid: '', scopes: client.settings.scopes }));
  if (!user) return undefined;
  notes.push("With no client named, the token is taken to have the route's audience and no scope.");
  return { userName: user.username, authorities: authoritiesOf(user), claims: user.claims as object, madeUp: true };
}
