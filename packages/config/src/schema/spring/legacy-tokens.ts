import { z } from 'zod';
import { flag } from '../checks.js';
import { filePath } from '../values.js';

const secret = z.string().min(1, 'must not be empty.').meta({ writeOnly: true });
const isoTime = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

/** In epoch milliseconds. A time needs its zone, because every server must read the same moment. */
const moment = z.string().transform((written, context): number => {
  if (!isoTime.safeParse(written).success) {
    flag(context, [], 'expected a date such as 2027-03-01, or a time with its zone such as 2027-03-01T12:00:00Z.');
  }
  return Date.parse(written);
});

export const legacyTokensSchema = z
  .strictObject({
    keyFile: filePath
      .optional()
      .describe('The old RSA key: JKS, PKCS#12 or PEM. The public key or certificate is enough.'),
    password: secret.optional().describe('The password of the keystore or the encrypted PEM.'),
    alias: z.string().optional().describe('Which entry of the keystore, if it has several.'),
    hmacSecret: secret.optional().describe('The old HS256 secret, in place of keyFile. It never signs.'),
    until: moment.describe('When these tokens stop working: a date (its start, in UTC), or a time with its zone.'),
  })
  .superRefine((legacy, context) => {
    const { keyFile, hmacSecret } = legacy;
    if (hmacSecret === undefined) {
      if (keyFile === undefined) flag(context, ['keyFile'], 'give keyFile or hmacSecret.');
      return;
    }
    if (keyFile !== undefined) flag(context, ['hmacSecret'], 'give either keyFile or hmacSecret, not both.');
    // Anyone who knows a public key could sign with it as a secret. MII starts any RSA key in base64.
    if (/-----BEGIN|^\s*(ssh-rsa |MI[GI][\w+/\s]{150}|\{\s*"(kty|keys|alg)")/.test(hmacSecret)) {
      flag(context, ['hmacSecret'], 'this is an RSA key, not a secret. Put it in a file, and name that as keyFile.');
    }
    for (const key of ['password', 'alias'] as const) {
      if (legacy[key] !== undefined) flag(context, [key], 'goes with keyFile, not with hmacSecret.');
    }
  });

export type LegacyTokensConfig = z.output<typeof legacyTokensSchema>;
