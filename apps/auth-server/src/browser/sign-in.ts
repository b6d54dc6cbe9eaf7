import type { FastifyReply } from 'fastify';
import { authenticateUser } from '../accounts/authenticate.js';
import { changePassword } from '../accounts/new-password.js';
import { sourceOf } from '../audit/audit.js';
import { createCaptcha, requireCaptcha } from '../front-end/captcha.js';
import type { User } from '../generated/client.js';
import { OAuthError } from '../oauth/errors.js';
import { parametersOf, queryParametersOf } from '../oauth/parameters.js';
import { fitsHint } from '../openid/id-token.js';
import { TEXTS, type Texts } from '../pages/texts.js';
import { answer, errorAnswer } from './answers.js';
import { type ReturnAddress, readAuthorizationRequest } from './authorization-request.js';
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
  { client }: ReturnAddress,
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

/** The password comes first, because even a faulty request is only answered to someone who has signed in. */
export async function signIn(browser: Browser, reply: FastifyReply, address: ReturnAddress): Promise<FastifyReply> {
  const { issuer, forms } = browser;
  const form = parametersOf(reply.request);
  const [name = '', password = '', newPassword] = [form.get('username'), form.get('password'), form.get('newPassword')];
  if (!forms.accepts(reply.request, form.get('csrf')))
    return showLogin(browser, reply.code(403), address, { username: undefined, problem: 'form_expired' });

  const source = { ...sourceOf(issuer, reply.request), clientId: address.client.id };
  let user: User;
  try {
    await requireCaptcha(issuer, form);
    user = await (newPassword === undefined
      ? authenticateUser(issuer, { name, password, source })
      : changePassword(issuer, { name, currentPassword: password, newPassword, source }));
  } catch (error) {
    const code = error instanceof OAuthError ? error.extra.code : undefined;
    if (code === undefined || !Object.hasOwn(TEXTS.en.problems, code)) throw error;
    const needsNewPassword = code === 'password_expired' || newPassword !== undefined;
    return showLogin(browser, reply, address, { username: name, problem: code as Problem, needsNewPassword });
  }

  try {
    const { idTokenHint, prompts } = readAuthorizationRequest(address, queryParametersOf(reply.request));
    if (!(await fitsHint(issuer, idTokenHint, user.id)))
      throw new OAuthError(400, 'login_required', 'Another user signed in than id_token_hint names.');
    await beginSession(browser, reply, user, source);

    // What asked for a fresh login has now had one, and would ask for ever.
    const query = queryOf(reply.request);
    for (const parameter of ['max_age', 'prompt']) query.delete(parameter);
    if (prompts.includes('consent')) query.set('prompt', 'consent');
    return reply.redirect(linkTo(issuer, '/oauth/authorize', query), 303);
  } catch (error) {
    return answer(browser, reply, address, errorAnswer(error));
  }
}
