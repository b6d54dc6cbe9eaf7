import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Issuer } from '../issuer.js';
import { createRenderer, type Render } from '../pages/render.js';
import { type Cookies, createCookies } from './cookies.js';
import { createFormGuard, type FormGuard } from './forgery.js';

/** What the routes that a browser visits work with. */
export interface Browser {
  issuer: Issuer;
  render: Render;
  cookies: Cookies;
  forms: FormGuard;
}

export function createBrowser(issuer: Issuer): Browser {
  const cookies = createCookies(issuer.config.issuer);
  return {
    issuer,
    render: createRenderer(issuer.config.auth.pages),
    cookies,
    forms: createFormGuard(cookies, issuer.config.issuer),
  };
}

/** A link to one of the issuer's routes. It comes from the configuration, and never from the Host header. */
export function linkTo({ config }: Issuer, path: string, query?: URLSearchParams): string {
  return `${config.issuer.replace(/\/$/, '')}${path}${query?.size ? `?${query}` : ''}`;
}

export function queryOf({ url }: FastifyRequest): URLSearchParams {
  return new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?')) : '');
}

/** Adds to a registered URI without touching what it holds. 303, because a 307 would post the password on (RFC 9700 §4.12). */
export function redirectWith(
  reply: FastifyReply,
  uri: string,
  values: Record<string, unknown>,
  separator: '?' | '#' = '?',
): FastifyReply {
  const added = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(String(value))}`,
  );
  const joint = separator === '?' && uri.includes('?') ? '&' : separator;
  return reply.redirect(added.length > 0 ? uri + joint + added.join('&') : uri, 303);
}
