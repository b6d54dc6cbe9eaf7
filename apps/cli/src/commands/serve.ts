import { loadConfig } from '@gatehouse/config';
import type { GlobalOptions } from '../options.js';
import { type ServerName, startServers } from '../servers.js';
import { stopSignal } from '../stop-signal.js';

export async function serve(only: ServerName | undefined, options: GlobalOptions): Promise<void> {
  const config = loadConfig(options.config);
  const stopped = stopSignal();
  const servers = await startServers(config, options.config, only);
  await stopped;
  await servers.close();
}
