import { randomInt, randomUUID } from 'node:crypto';
import type { Issuer } from '../issuer.js';
import { OAuthError } from '../oauth/errors.js';
import type { Parameters } from '../oauth/parameters.js';
import { CAPTCHA_DIGITS, drawCaptcha } from './captcha-image.js';

export interface Captcha {
  captchaId: string;
  /** A PNG as a `data:` URL. */
  image: string;
  expiresIn: number;
}

const LIFETIME_SECONDS = 300;
const LENGTH = 5;

export async function createCaptcha({ db }: Issuer): Promise<Captcha> {
  const answer = Array.from({ length: LENGTH }, () => CAPTCHA_DIGITS[randomInt(CAPTCHA_DIGITS.length)]).join('');
  const id = randomUUID();
  await db.captcha.createMany({ data: { id, answer, expiresAt: new Date(Date.now() + LIFETIME_SECONDS * 1000) } });
  return {
    captchaId: id,
    image: `data:image/png;base64,${drawCaptcha(answer).toString('base64')}`,
    expiresIn: LIFETIME_SECONDS,
  };
}

/** Does nothing unless `auth.captcha` is on. A captcha is used up by any answer, right or wrong. */
export async function requireCaptcha({ db, config }: Issuer, parameters: Parameters): Promise<void> {
  if (!config.auth.captcha) return;
  const [id, given] = [parameters.get('captchaId'), parameters.get('captchaAnswer')];
  if (id === undefined || given === undefined) {
    throw new OAuthError(400, 'invalid_request', 'Send captchaId and captchaAnswer, from GET /captcha.', {
      code: 'captcha_required',
    });
  }
  const [row] = await db.$queryRaw<Array<{ answer: string; expiresAt: Date }>>`
    DELETE FROM captchas WHERE id = ${id.replaceAll('\0', '')} RETURNING answer, expires_at AS "expiresAt"`;
  if (row?.answer !== given.normalize('NFKC').trim() || row.expiresAt <= new Date()) {
    throw new OAuthError(400, 'invalid_request', 'The captcha is wrong, used or expired. Get a new one.', {
      code: 'captcha_invalid',
    });
  }
}
