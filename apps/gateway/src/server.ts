import type { Address, Config } from '@gatehouse/config';
import type { FeedStore } from '@gatehouse/feed';
import { drain, type Logger, listen, type Problems, startInSteps } from '@gatehouse/http';
import { createRemoteKeySet } from '@gatehouse/tokens';
import { createApp } from './app.js';
import { createTokenCheck } from './tokens/check.js';
import { fetchKeySet, keySetUrl } from './tokens/fetch-keys.js';
import { followRevocations } from './tokens/revocations.js';

export interface Gateway {
  address: Address;
  problems(): Problems;
  close(): Promise<void>;
}

/** Starts whether or not the issuer and the feed are there yet. Until they are, `/readyz` says so. */
export function startGateway(config: Config, store: FeedStore, log: Logger): Promise<Gateway> {
  return startInSteps(async (onClose) => {
    const url = keySetUrl(config);
    const keys = createRemoteKeySet({
      fetch: () => fetchKeySet(url),
      onProblem(problem): void {
        if (problem === undefined) log.info('The signing keys can be fetched again');
        else log.warn({ url, problem }, 'The signing keys cannot be fetched');
      },
    });
    onClose(keys.close);
    const revocations = followRevocations(store, config, log);
    onClose(revocations.close);

    const problems = (): Problems => ({ keys: keys.problem(), feed: revocations.problem() });
    const app = createApp(config, createTokenCheck(config.issuer, keys, revocations), problems, log);
    onClose(() => drain(app));
    return { address: await listen(app, config.gateway.listen, 'gateway.listen'), problems };
  });
}
