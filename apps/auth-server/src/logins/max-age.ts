import type { AuthConfig } from '@gatehouse/config';
import type { Login } from '../generated/client.js';

/** When a login reaches `maxLoginAge`, in epoch milliseconds. A whole second, so that `exp` can say it exactly. */
export function endOfLogin({ createdAt }: Login, { maxLoginAge }: AuthConfig): number {
  return Math.floor((createdAt.getTime() + maxLoginAge) / 1000) * 1000;
}
