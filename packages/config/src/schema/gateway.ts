import { z } from 'zod';
import { judgedBy, uniqueBy } from './checks.js';
import { routeSchema } from './routes.js';
import { expressionProblem, type Rule, ruleSchema } from './rules.js';
import { address, duration, httpUrl } from './values.js';

export const gatewaySchema = z.strictObject({
  listen: address.prefault('127.0.0.1:8080').describe('Where the gateway listens.'),
  jwksUri: httpUrl.optional().describe("The issuer's JWK set. When absent, /getPublicKey at auth.listen."),
  clockTolerance: duration('0s', '5m').prefault('30s').describe("How far the issuer's clock may differ."),
  failOpenFor: duration('0s', '1h')
    .prefault('0s')
    .describe('How long to go on with an unconfirmed blacklist. Logouts made in that time may not hold.'),
  routes: z.array(routeSchema).check(uniqueBy('prefix')).prefault([]).describe('Where requests go.'),
  rules: z.array(ruleSchema).default([]).describe('Who may do what. The first match decides.'),
  otherwise: z
    .string()
    .check(judgedBy(expressionProblem))
    .default('denyAll')
    .describe('The access expression for a request that no rule matches.'),
});

export type GatewayConfig = Omit<z.output<typeof gatewaySchema>, 'rules'> & { rules: Rule[] };
