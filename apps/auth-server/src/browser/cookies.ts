import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

export interface Cookies {
  /** The values of the cookies whose names start so. */
  read(request: FastifyRequest, name: string): string[];
  /** Undefined removes it. */
  write(reply: FastifyReply, name: string, value: string | undefined): void;
}

/** Kept to the issuer's path, so that services behind the same gateway never see them. */
export function createCookies(issuer: string): Cookies {
  const { protocol, pathname } = new URL(issuer);
  const path = pathname.replace(/(?<=.)\/$/, '');
  const secure = protocol === 'https:';
  const prefix = `${secure ? (path === '/' ? '__Host-' : '__Secure-') : ''}gatehouse_`;
  return {
    read: ({ headers }, name) =>
      Object.entries(parse(headers.cookie ?? '')).flatMap(([key, value]) =>
        key.startsWith(prefix + name) && value ? value : [],
      ),
    write(reply, name, value): void {
      const maxAge = value === undefined ? 0 : undefined;
      void reply.header(
        'set-cookie',
        serialize(prefix + name, value ?? '', { path, secure, httpOnly: true, sameSite: 'lax', maxAge }),
      );
    },
  };
}
