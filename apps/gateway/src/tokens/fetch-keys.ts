import type { Config } from '@gatehouse/config';
import { localUrl } from '@gatehouse/http';
import type { FetchedKeySet } from '@gatehouse/tokens';
import { Client } from 'undici';

export function keySetUrl({ auth, gateway }: Config): string {
  return gateway.jwksUri ?? `${localUrl(auth.listen)}/getPublicKey`;
}

/** Follows no redirect, and uses a new connection each time, so that a balancer can pick an issuer that is alive. */
export async function fetchKeySet(url: string): Promise<FetchedKeySet> {
  const { origin, pathname, search } = new URL(url);
  const client = new Client(origin, { maxResponseSize: 4 * 1024 * 1024 });
  const timer = setTimeout(() => client.destroy(new Error('no answer within 2 seconds')), 2000);
  try {
    const { statusCode, headers, body } = await client.request({ method: 'GET', path: pathname + search });
    const text = await body.text();
    if (statusCode !== 200) throw new Error(`the answer has status ${statusCode}`);
    const seconds = /max-age=(\d+)/.exec(String(headers['cache-control']))?.[1];
    return { document: JSON.parse(text), maxAge: seconds === undefined ? undefined : Number(seconds) * 1000 };
  } finally {
    clearTimeout(timer);
    await client.destroy();
  }
}
