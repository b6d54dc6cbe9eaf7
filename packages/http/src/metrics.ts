import type { Registry } from 'prom-client';

export interface RequestMetrics {
  registry: Registry;
  /** Every label must come from the configuration or a fixed list, never from the request, or series grow without end. */
  record(route: string, status: number, code: string | undefined, milliseconds: number): void;
  gauge(name: string, help: string, read: () => number): void;
}

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 5, 30];

export async function createMetrics(server: 'gateway' | 'auth'): Promise<RequestMetrics> {
  const { Counter, Gauge, Histogram, Registry, collectDefaultMetrics } = await import('prom-client');
  const registry = new Registry();
  const registers = [registry];
  const prefix = `gatehouse_${server}_`;
  collectDefaultMetrics({ register: registry });
  const requests = new Counter({
    name: `${prefix}requests_total`,
    help: 'Requests, by route, status and refusal code.',
    labelNames: ['route', 'status', 'code'],
    registers,
  });
  const duration = new Histogram({
    name: `${prefix}request_duration_seconds`,
    help: 'Time from the arrival of a request to the end of its answer.',
    labelNames: ['route'],
    buckets: BUCKETS,
    registers,
  });

  return {
    registry,
    record(route, status, code = '', milliseconds = 0): void {
      requests.inc({ route, status, code });
      duration.observe({ route }, milliseconds / 1000);
    },
    gauge(name, help, read): void {
      const gauge = new Gauge({ name: prefix + name, help, registers, collect: (): void => gauge.set(read()) });
    },
  };
}
