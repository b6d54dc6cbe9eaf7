import { z } from 'zod';
import { flag } from '../checks.js';
import { name } from '../names.js';
import { envelopeSchema } from './envelope.js';
import { legacyTokensSchema } from './legacy-tokens.js';

const TAKEN =
  /^\/(oauth\/(token|authorize|revoke|introspect|logout|check_token|token_key|sign-in|sign-out|consents)$|(userinfo|getPublicKey|healthz|readyz|signup)$|account\/(password|logins|consents)|\.well-known\/)/;

const path = z
  .string()
  .regex(/^(\/[\w~-][\w.~-]*)+$/, 'expected a path such as /auth/login.')
  .refine((text) => !TAKEN.test(text), 'the issuer has a route here already.');

const pathsSchema = z
  .strictObject({
    login: path.default('/login').describe('Where front ends sign in. Needs auth.login.'),
    refresh: path.default('/login/refresh').describe('Where they refresh.'),
    captcha: path.default('/captcha').describe('Where they get a captcha. Needs auth.captcha.'),
    logout: path.optional().describe('Where they log out, by GET, POST or DELETE.'),
    currentUser: path.optional().describe('Where they read the current user.'),
    userInfo: path.optional().describe("The same for resource servers' user-info-uri. Never in an envelope."),
  })
  .superRefine((paths, context) => {
    const entries = Object.entries(paths);
    for (const [key, value] of entries) {
      const [first] = entries.find(([, other]) => other === value) ?? [];
      if (value !== undefined && first !== key) flag(context, [key], `must differ from ${first}.`);
    }
  });

const fieldsSchema = z.strictObject({
  username: name.optional().describe('Your name for username.'),
  password: name.optional().describe('Your name for password.'),
  remember: name.optional().describe('Your name for remember.'),
  refreshToken: name.optional().describe('Your name for refresh_token.'),
  captchaId: name.optional().describe("Your name for captchaId, in the captcha's answer too."),
  captchaAnswer: name.optional().describe('Your name for captchaAnswer.'),
  captchaImage: name.optional().describe("Your name for image in the captcha's answer."),
});

const tokenFromSchema = z.strictObject({
  header: name.toLowerCase().optional().describe('A header that holds the token.'),
  query: name.optional().describe('A query parameter that holds the token.'),
  cookie: name.optional().describe('A cookie that holds the token.'),
});

export const springSchema = z.strictObject({
  legacyTokens: legacyTokensSchema.optional().describe('Accepts the tokens that the old server issued, for a time.'),
  paths: pathsSchema.prefault({}).describe("The front ends' routes, from the issuer's root."),
  fields: fieldsSchema.prefault({}).describe('What front ends call the fields of those routes.'),
  tokenFrom: tokenFromSchema.prefault({}).describe('Where logout and currentUser find the token, beside Bearer.'),
  envelope: envelopeSchema.optional().describe("Wraps the front ends' answers, and the refusals of both servers."),
});

export type SpringConfig = z.output<typeof springSchema>;
