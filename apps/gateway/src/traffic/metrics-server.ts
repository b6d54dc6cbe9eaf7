import type { Address } from '@gatehouse/config';
import { listen, type OnClose } from '@gatehouse/http';
import fastify from 'fastify';

/** Serves `/metrics` on `gateway.metricsListen`, away from the public port. */
export async function serveMetrics(address: Address, collect: () => Promise<string>, onClose: OnClose): Promise<void> {
  const app = fastify({ forceCloseConnections: true });
  app.get('/metrics', async (_request, reply) =>
    reply.type('text/plain; version=0.0.4; charset=utf-8').send(await collect()),
  );
  onClose(() => app.close());
  await listen(app, address, 'gateway.metricsListen');
}
