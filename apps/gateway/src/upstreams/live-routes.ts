import type { GatewayConfig } from '@gatehouse/config';
import { type Logger, readPem } from '@gatehouse/http';
import type { LiveRoute } from '../admission/table.js';
import { createBalancer } from './balancer.js';

export interface LiveRoutes {
  /** Throws, and changes nothing, if a CA file cannot be read. */
  apply(settings: GatewayConfig): LiveRoute[];
  current(): LiveRoute[];
  stop(): void;
}

export function readRouteCa(route: GatewayConfig['routes'][number], settings: GatewayConfig): string | undefined {
  const caFile = route.caFile ?? settings.caFile;
  return caFile && readPem(caFile, 'caFile');
}

/** Gives routes their balancers. A route that a reload leaves as it was keeps its connections and its health. */
export function createLiveRoutes(log: Logger): LiveRoutes {
  let byDefinition = new Map<string, LiveRoute>();
  const current = (): LiveRoute[] => [...byDefinition.values()];

  return {
    current,
    apply(settings: GatewayConfig): LiveRoute[] {
      const next = new Map<string, LiveRoute>();
      for (const route of settings.routes) {
        const ca = readRouteCa(route, settings);
        const definition = JSON.stringify([route, ca]);
        next.set(definition, byDefinition.get(definition) ?? { ...route, balancer: createBalancer(route, ca, log) });
      }
      for (const [definition, { balancer }] of byDefinition) if (!next.has(definition)) balancer.stop();
      for (const [definition, { balancer }] of next) if (!byDefinition.has(definition)) balancer.start();
      byDefinition = next;
      return current();
    },
    stop(): void {
      for (const { balancer } of byDefinition.values()) balancer.stop();
    },
  };
}
