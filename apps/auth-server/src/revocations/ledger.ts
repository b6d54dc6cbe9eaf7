import { type EntryKind, type FeedEntry, type FeedLedger, type FeedRecord, isSpent } from '@gatehouse/feed';
import type { Db } from '../database/database.js';
import type { Revocation } from '../generated/client.js';

/** The feed's record in the database. Signs of life are timed by the database's clock alone. */
export function createLedger(db: Db): FeedLedger {
  let last = { claim: '', at: 0 };
  return {
    async record(): Promise<FeedRecord> {
      const [record] = await db.$queryRaw<[FeedRecord]>`
        SELECT epoch, server, window_ms AS "window", filling AND lately AS filling, lately AS "vouchedFor"
        FROM feed, LATERAL (SELECT vouched_at > now() - interval '6 seconds' AS lately) AS life`;
      return record;
    },
    async claim(previous, { epoch, server, window }): Promise<boolean> {
      const changed = await db.$executeRaw`
        UPDATE feed SET epoch = ${epoch}, server = ${server}, window_ms = ${window}, filling = true, vouched_at = now()
        WHERE epoch = ${previous}`;
      return changed === 1;
    },
    async vouch(epoch, filling): Promise<void> {
      const claim = `${epoch} ${filling}`;
      if (claim === last.claim && performance.now() - last.at < 1000) return;
      await db.$executeRaw`
        UPDATE feed SET filling = ${filling}, vouched_at = now()
        WHERE epoch = ${epoch} AND (filling <> ${filling} OR vouched_at < now() - interval '1 second')`;
      last = { claim, at: performance.now() };
    },
    async *live(batchSize): AsyncIterable<FeedEntry[]> {
      for (let after = 0n; ; ) {
        const rows = await db.revocation.findMany({
          where: { seq: { gt: after } },
          orderBy: { seq: 'asc' },
          take: batchSize,
        });
        const last = rows.at(-1);
        if (!last) return;
        yield rows.map(toEntry).filter(({ exp }) => !isSpent(exp));
        after = last.seq;
      }
    },
    async unpublished(batchSize) {
      const rows = await db.revocation.findMany({
        where: { published: false },
        orderBy: { seq: 'asc' },
        take: batchSize,
      });
      const seqs = rows.map(({ seq }) => seq).join();
      return {
        entries: rows.map(toEntry),
        // Rows are locked in order, because two issuers may be marking the same ones.
        // The epoch alone gives the outcome: a row may be gone, as rules are once newer ones are stored.
        async markPublished(epoch): Promise<boolean> {
          const [{ ours }] = await db.$queryRaw<[{ ours: boolean }]>`
            WITH feed_is AS (SELECT EXISTS (SELECT 1 FROM feed WHERE epoch = ${epoch}) AS ours), marked AS (
              UPDATE revocations SET published = true
              WHERE seq IN (SELECT seq FROM revocations WHERE seq = ANY(string_to_array(${seqs}, ',')::bigint[])
                            ORDER BY seq FOR UPDATE)
                AND (SELECT ours FROM feed_is))
            SELECT ours FROM feed_is`;
          return ours;
        },
      };
    },
  };
}

function toEntry({ kind, target, reason, expiresAt, data }: Revocation): FeedEntry {
  if (kind === 'rules') return { kind, id: target, reason, exp: null, rules: data as FeedEntry['rules'] };
  return { kind: kind as EntryKind, id: target, reason, exp: expiresAt && Math.ceil(expiresAt.getTime() / 1000) };
}
