import { coversHosts, hostName } from '@gatehouse/access';
import { differences, type RegistrationConfig } from '@gatehouse/config';
import type { Tx } from '../../platform/database/database.js';
import { audit, ISSUER_ITSELF } from '../../records/audit/audit.js';
import { type Client, type ClientSettings, findActiveClients, toClient } from '../../records/clients.js';
import { givingWay, lockChanges } from '../../records/locks.js';
import { replaceSettings } from '../../records/registered-clients.js';
import { clearCaches } from '../../records/revocations/revoke.js';
import type { Uses } from '../parts.js';

const LOOPBACK = ['127.0.0.1', '[::1]', 'localhost'];

/** Compared as a browser reads it, so that `/allowed/../other` is `/other`. */
export function mayRedirectTo({ redirectUris }: RegistrationConfig, uri: string): boolean {
  const url = new URL(uri);
  if (url.username || url.password || uri.includes('\\')) return false;
  return redirectUris.some((entry) => {
    const bound = new URL(entry.replace(/\*$/, ''));
    const anyPort = bound.port === '' && LOOPBACK.includes(bound.hostname);
    if (url.protocol !== bound.protocol || url.hostname !== bound.hostname || !(anyPort || url.port === bound.port))
      return false;
    if (!entry.endsWith('*') && !/^[^/]+\/\/[^/?]+$/.test(entry))
      return url.pathname + url.search === bound.pathname + bound.search;
    return url.pathname.startsWith(bound.pathname) && !/%2f|%5c|\.\.;/i.test(url.pathname);
  });
}

/** Whether a client id is the URL of a metadata document on a listed host, in the one spelling that a parser keeps. */
export function isDocumentUrl({ metadataHosts }: RegistrationConfig, id: string): boolean {
  const url = id.length <= 255 ? URL.parse(id) : null;
  if (url?.protocol !== 'https:' || url.pathname === '/' || id !== url.origin + url.pathname + url.search) return false;
  return !url.host.includes('*') && coversHosts(metadataHosts, [hostName(url.host)]);
}

/** A client that registered itself works only while the file would still let it register. */
export function isAdmitted(bounds: RegistrationConfig | undefined, { id, registered }: Client): boolean {
  return !registered || (bounds !== undefined && (!id.startsWith('https:') || isDocumentUrl(bounds, id)));
}

/** The clients that can get a token. */
export async function findWorkingClients({ db, config }: Uses<'db' | 'config'>): Promise<Client[]> {
  return (await findActiveClients(db)).filter((client) => isAdmitted(config.auth.registration, client));
}

export function withinBounds(bounds: RegistrationConfig, settings: ClientSettings): ClientSettings {
  const redirectUris = settings.redirectUris.filter((uri) => mayRedirectTo(bounds, uri));
  return { ...settings, scopes: bounds.scopes, audiences: bounds.audiences, redirectUris };
}

async function findStale(tx: Tx, bounds: RegistrationConfig): Promise<Client[]> {
  const fields = ['scopes', 'audiences', 'redirectUris'];
  const clients = (await tx.client.findMany({ where: { registered: true } })).map(toClient);
  return clients.filter(({ settings }) => differences(settings, withinBounds(bounds, settings), fields).length > 0);
}

/** At a start: brings the clients that have registered into line with the file. The sweeper publishes what they lose. */
export async function applyBounds(
  { db, takeAway }: Uses<'db' | 'takeAway'>,
  bounds: RegistrationConfig,
): Promise<void> {
  const loses = ({ settings }: Client): boolean =>
    (['scopes', 'audiences'] as const).some((key) => settings[key].some((name) => !bounds[key].includes(name)));
  async function apply(tx: Tx): Promise<void> {
    await lockChanges(tx);
    const stale = await findStale(tx, bounds);
    if (stale.length === 0) return;
    await replaceSettings(
      tx,
      stale.map(({ id, settings }) => ({ id, settings: withinBounds(bounds, settings) })),
    );
    await clearCaches(tx);
    await audit(tx, ISSUER_ITSELF, { type: 'client.bounds_changed', details: { clients: stale.length } });
    const targets = stale.filter(loses).map(({ id }) => id);
    if (targets.length > 0)
      await takeAway(tx, { kind: 'clients', targets, reason: 'authority_lost', endsLogins: false });
  }
  // A usual start has nothing to do, and must not wait for an administrator's long change.
  if ((await findStale(db, bounds)).length > 0) await givingWay(db, apply, 10 * 60_000);
}
