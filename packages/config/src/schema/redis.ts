import { z } from 'zod';
import { flag } from './checks.js';
import { address, connectionUrl, filePath } from './values.js';

const url = connectionUrl('redis', 'rediss');
const secret = z.string().min(1, 'must not be empty.').meta({ writeOnly: true });

const settings = z
  .strictObject({
    url: url.optional().describe('A Redis URL; rediss:// uses TLS. Give this or sentinels.'),
    sentinels: z
      .array(address)
      .min(1, 'needs at least one address.')
      .optional()
      .describe('Sentinels to ask for the primary.'),
    name: z.string().optional().describe("With sentinels: the primary's name."),
    username: z.string().optional().describe('The Redis user, unless the URL has one.'),
    password: secret.optional().describe("Redis's password, unless the URL has one."),
    sentinelPassword: secret.optional().describe("The sentinels' own password."),
    tls: z.boolean().default(false).describe('Whether Redis and the sentinels are reached over TLS.'),
    caFile: filePath.optional().describe('A PEM file with the certificates to trust. It turns TLS on.'),
  })
  .superRefine(({ url, sentinels, name }, context) => {
    if ((url === undefined) === (sentinels === undefined)) flag(context, [], 'give either url or sentinels.');
    else if ((sentinels === undefined) !== (name === undefined))
      flag(context, ['name'], 'name and sentinels go together.');
  });

export type RedisConfig = z.output<typeof settings>;

export const redisSchema = z
  .union([url, settings])
  .transform((value): RedisConfig => (typeof value === 'string' ? { url: value, tls: false } : value));
