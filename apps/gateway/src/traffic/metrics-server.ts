import type { Config } from '@gatehouse/config';
import { listen, type OnClose } from '@gatehouse/http';
import fastify from 'fastify';

/** Serves the metrics of one or more processes on `gateway.metricsListen`, if that is set. */
export async function serveMetrics(
  { gateway }: Config,
  collect: () => Promise<object[][]>,
  onClose: OnClose,
): Promise<void> {
  if (!gateway.metricsListen) return;
  const { AggregatorRegistry } = await import('prom-client');
  const app = fastify({ forceCloseConnections: true });
  app.get('/metrics', async (_request, reply) => {
    const registry = AggregatorRegistry.aggregate(await collect());
    return reply.type(registry.contentType).send(await registry.metrics());
  });
  onClose(() => app.close());
  await listen(app, gateway.metricsListen, 'gateway.metricsListen');
}
