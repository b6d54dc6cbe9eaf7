import type { Address, Config } from '@gatehouse/config';
import type { FeedStore, RedisConnection } from '@gatehouse/feed';
import { createMetrics, drain, type Logger, listen, type Problems, startInSteps } from '@gatehouse/http';
import { compileTable } from './admission/table.js';
import { createApp } from './app.js';
import { createTokenCheck } from './tokens/check.js';
import { followKeys } from './tokens/fetch-keys.js';
import { followRevocations } from './tokens/revocations.js';
import { createCounters } from './traffic/counters.js';
import { serveMetrics } from './traffic/metrics-server.js';
import { createRateLimiter } from './traffic/rate-limits.js';
import { startWatch } from './traffic/watch.js';
import { createLiveRoutes } from './upstreams/live-routes.js';

export interface Gateway {
  address: Address;
  problems(): Problems;
  /** New requests follow `config`, and those in flight the old one. If this throws, nothing has changed. */
  reload(config: Config): void;
  close(): Promise<void>;
}

export interface Backends {
  store: FeedStore;
  redis: RedisConnection | undefined;
}

/** Starts whether or not the issuer and the feed are there yet. Until they are, `/readyz` says so. */
export function startGateway(config: Config, { store, redis }: Backends, log: Logger): Promise<Gateway> {
  return startInSteps(async (onClose) => {
    const keys = followKeys(config, log);
    onClose(keys.close);
    const revocations = followRevocations(store, config, log);
    onClose(revocations.close);
    const watch = startWatch(revocations);
    onClose(watch.stop);
    const routes = createLiveRoutes(log);
    onClose(routes.stop);
    let table = compileTable(config, routes.apply(config.gateway));
    const problems = (): Problems => ({ keys: keys.problem(), feed: revocations.problem() });

    const { metricsListen } = config.gateway;
    const metrics = metricsListen && (await createMetrics('gateway'));
    if (metricsListen && metrics) {
      const down = (): number =>
        routes
          .current()
          .flatMap(({ balancer }) => balancer.upstreams)
          .filter((one) => one.down || one.restingUntil > performance.now()).length;
      metrics.gauge('ready', 'Whether /readyz answers 200.', () => Number(!Object.values(problems()).some(Boolean)));
      metrics.gauge('requests_in_flight', 'Requests, event streams and WebSockets that are open.', watch.size);
      metrics.gauge('blacklist_entries', 'Revocations held in memory.', revocations.blacklist.size);
      metrics.gauge('upstreams_down', 'Upstreams that are being passed over.', down);
      await serveMetrics(metricsListen, () => metrics.registry.metrics(), onClose);
    }

    const checkToken = createTokenCheck(config.issuer, keys, revocations);
    const rateLimit = createRateLimiter(createCounters(redis));
    const app = createApp({ table: () => table, checkToken, rateLimit, watch, problems, log, metrics });
    onClose(() => {
      watch.closeStreams();
      return drain(app);
    });
    return {
      address: await listen(app, config.gateway.listen, 'gateway.listen'),
      problems,
      reload(next: Config): void {
        table = compileTable({ ...config, gateway: next.gateway }, routes.apply(next.gateway));
      },
    };
  });
}
