import type { FastifyReply } from 'fastify';
import { authenticateUser } from '../accounts/authenticate.js';
import { changePassword } from '../accounts/new-password.js';
import { sourceOf } from '../audit/audit.js';
import { createCaptcha, requireCaptcha } from '../front-end/captcha.js';
import { OAuthError } from '../oauth/errors.js';
import { parametersOf } from '../oauth/parameters.js';
import { fitsHint } from '../openid/id-token.js';
import { TEXTS, type Texts } from '../pages/texts.js';
import type { AuthorizationRequest } from './authorization-request.js';
import { type Browser, linkTo, queryOf } from './browser.js';
import { beginSession } from './sessions.js';

type Problem = keyof Texts['problems'];

interface LoginForm {
  username: string | undefined;
  problem?: Problem;
  needsNewPassword?: boolean;
}

export async function showLogin(
  { issuer, render, forms }: Browser,
  reply: FastifyReply,
  { client }: AuthorizationRequest,
  form: LoginForm,
): Promise<FastifyReply> {
  const { captcha: wanted, minPasswordLength } = issuer.config.auth;
  const captcha = wanted ? await createCaptcha(issuer) : undefined;
  return render(reply, 'login', (text) => ({
    ...form,
    title: text.signIn,
    problem: form.problem && text.problems[form.problem],
    client: client.settings.name ?? client.id,
    action: linkTo(issuer, '/oauth/sign-in', queryOf(reply.request)),
    csrf: forms.tokenFor(reply),
    captcha,
    minPasswordLength,
  }));
}

export async function signIn(
  browser: Browser,
  reply: FastifyReply,
  wanted: AuthorizationRequest,
): Promise<FastifyReply> {
  const { issuer, forms } = browser;
  const form = parametersOf(reply.request);
  const [name = '', password = '', newPassword] = [form.get('username'), form.get('password'), form.get('newPassword')];
  if (!forms.accepts(reply.request, form.get('csrf')))
    return showLogin(browser, reply.code(403), wanted, { username: undefined, problem: 'form_expired' });

  const source = { ...sourceOf(issuer, reply.request), clientId: wanted.client.id };
  try {
    await requireCaptcha(issuer, form);
    const user = await (newPassword === undefined
      ? authenticateUser(issuer, { name, password, source })
      : changePassword(issuer, { name, currentPassword: password, newPassword, source }));
    if (!(await fitsHint(issuer, wanted.idTokenHint, user.id)))
      throw new OAuthError(400, 'login_required', 'Another user signed in than id_token_hint names.');
    await beginSession(browser, reply, user, source);
  } catch (error) {
    const code = error instanceof OAuthError ? error.extra.code : undefined;
    if (code === undefined || !Object.hasOwn(TEXTS.en.problems, code)) throw error;
    const needsNewPassword = code === 'password_expired' || newPassword !== undefined;
    return showLogin(browser, reply, wanted, { username: name, problem: code as Problem, needsNewPassword });
  }

  // What asked for a fresh login has now had one, and would ask for ever.
  const query = queryOf(reply.request);
  for (const parameter of ['max_age', 'prompt']) query.delete(parameter);
  if (wanted.prompts.includes('consent')) query.set('prompt', 'consent');
  return reply.redirect(linkTo(issuer, '/oauth/authorize', query), 303);
}
