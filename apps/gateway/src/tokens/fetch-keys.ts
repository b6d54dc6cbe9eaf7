import type { Config } from '@gatehouse/config';
import { type Logger, localUrl, readPem } from '@gatehouse/http';
import { createRemoteKeySet, type FetchedKeySet, type RemoteKeySet } from '@gatehouse/tokens';
import { Client } from 'undici';

export interface KeySource {
  url: string;
  ca: string | undefined;
}

export function keySourceOf({ auth, gateway: { jwksUri, caFile } }: Config): KeySource {
  return {
    url: jwksUri ?? `${localUrl(auth.listen, auth.tls)}/getPublicKey`,
    ca: caFile && readPem(caFile, 'gateway.caFile'),
  };
}

export function followKeys(config: Config, log: Logger): RemoteKeySet {
  const source = keySourceOf(config);
  return createRemoteKeySet({
    fetch: () => fetchKeySet(source),
    onProblem(problem): void {
      if (problem === undefined) log.info('The signing keys can be fetched again');
      else log.warn({ url: source.url, problem }, 'The signing keys cannot be fetched');
    },
  });
}

/** Follows no redirect, and uses a new connection each time, so that a balancer can pick an issuer that is alive. */
export async function fetchKeySet({ url, ca }: KeySource): Promise<FetchedKeySet> {
  const { origin, pathname, search } = new URL(url);
  const client = new Client(origin, { maxResponseSize: 4 * 1024 * 1024, connect: { ca, rejectUnauthorized: true } });
  const timer = setTimeout(() => client.destroy(new Error('no answer within 2 seconds')), 2000);
  try {
    const { statusCode, headers, body } = await client.request({
      method: 'GET',
      path: pathname + search,
      headers: { 'cache-control': 'no-cache' },
    });
    const text = await body.text();
    if (statusCode !== 200) throw new Error(`the answer has status ${statusCode}`);
    const seconds = /max-age=(\d+)/.exec(String(headers['cache-control']))?.[1];
    return { document: JSON.parse(text), maxAge: seconds === undefined ? undefined : Number(seconds) * 1000 };
  } finally {
    clearTimeout(timer);
    await client.destroy();
  }
}
