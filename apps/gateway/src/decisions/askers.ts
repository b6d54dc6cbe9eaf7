import { createAddressMatcher } from '@gatehouse/access';
import type { Table } from '../admission/table.js';
import type { Refusal } from '../refusals.js';

const LOOPBACK = ['127.0.0.0/8', '::1'];

const STRANGER: Refusal = {
  code: 'access_denied',
  description: 'Only this machine and gateway.trustedProxies may ask for decisions.',
};

const matchers = new WeakMap<Table, (address: string | undefined) => boolean>();

/** Whoever asks is believed about the client's address, and so can use up that address's rate limits. */
export function askerProblem(table: Table, address: string | undefined): Refusal | undefined {
  const { trustedProxies } = table.settings;
  if (trustedProxies.length === 0) return undefined;
  const mayAsk = matchers.get(table) ?? createAddressMatcher([...LOOPBACK, ...trustedProxies]);
  matchers.set(table, mayAsk);
  return mayAsk(address) ? undefined : STRANGER;
}
