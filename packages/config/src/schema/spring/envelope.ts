import { z } from 'zod';
import { flag } from '../checks.js';
import { name } from '../names.js';

// Free-form, so that 401 stays a number and "401" stays text.
const code = z
  .unknown()
  .refine((value) => ['number', 'string', 'boolean'].includes(typeof value), 'expected a number or text.');

const member = z.enum([
  'access_token',
  'refresh_token',
  'id_token',
  'token_type',
  'expires_in',
  'scope',
  'jti',
  'prefix',
]);

const fieldsSchema = z
  .strictObject({
    code: name.default('code').describe('The member that holds the code.'),
    message: name.default('message').describe('The member that holds the message.'),
    data: name.default('data').describe('The member that holds the answer, or null in a refusal.'),
  })
  .superRefine((fields, context) => {
    if (new Set(Object.values(fields)).size < 3) flag(context, [], 'the three names must differ.');
  });

const successSchema = z.strictObject({
  code: code.default(200).describe('The code of a success.'),
  message: z.string().default('OK').describe('The message of a success.'),
});

const wordingSchema = z.strictObject({ code: code.optional(), message: z.string().optional() });

export const envelopeSchema = z.strictObject({
  fields: fieldsSchema.prefault({}).describe("The names of the envelope's members."),
  alwaysOk: z.boolean().default(false).describe('Whether refusals too are sent with HTTP 200.'),
  success: successSchema.prefault({}).describe('What a success says.'),
  refusals: z
    .record(z.string(), wordingSchema)
    .default({})
    .describe("Your `{ code, message }` by a refusal's reason, code, error or status, or for `otherwise`."),
  tokenData: z
    .union([member, z.record(z.string(), member)])
    .optional()
    .describe('The data of a login: one member of the token answer, or your names for several. All when absent.'),
});

export type EnvelopeConfig = z.output<typeof envelopeSchema>;
