interface Layer {
  code?: unknown;
  originalCode?: unknown;
  severity?: unknown;
  kind?: unknown;
  message?: unknown;
  cause?: Layer;
  meta?: { driverAdapterError?: Layer };
}

export interface Outage {
  /** A sentence that is safe to show anyone. */
  description: string;
  /** PostgreSQL's, Node's or Prisma's. Their messages may quote a row, so they are left out. */
  code: string | undefined;
}

export const LOCK_TIMEOUT = '55P03';

/** The first match counts. `code` also matches the adapter's kinds, and `text` is for what node-postgres gives no code. */
const CAUSES: ReadonlyArray<{ code?: RegExp; text?: RegExp; description: string }> = [
  { code: /^(57014|25P0[34])$/, description: 'The database took too long, and the work was cancelled.' },
  { code: /^55P03$/, description: 'The database timed out waiting for a lock.' },
  { code: /^(40P01|40001|P2034)$/, description: 'The database undid the work after a deadlock or a conflict.' },
  {
    code: /^P2024$/,
    text: /timeout exceeded|Unable to start a transaction|query_wait_timeout/i,
    description: 'No database connection came free in time.',
  },
  {
    code: /^(53300|P2037)$/,
    text: /no more connections allowed/,
    description: 'The database has too many connections.',
  },
  { code: /^53...$/, description: 'The database is out of disk space or memory.' },
  { code: /^25006$/, text: /read-write mode during recovery/, description: 'The database is read-only.' },
  {
    code: /^(28...|3D000|P1000|P1003|P1010)$/,
    description: "The database refuses the issuer's role, password or database name.",
  },
  {
    code: /^(TlsConnectionError|P1011)$|CERT|^ERR_(TLS|SSL)_|^UNABLE_TO_/,
    text: /does not support SSL/,
    description: 'The TLS connection to the database failed.',
  },
  { text: /^E[A-Z]+: .*, open '/, description: "A certificate file in the database's URL cannot be read." },
  { code: /^58...$/, description: 'The database met an error of its own system.' },
  { code: /^P2028$/, description: 'The database transaction took too long, and was undone.' },
  { text: /read timeout|^query_timeout$/i, description: 'The database did not answer in time.' },
  {
    code: /^(P10\d\d|E(?!RR_)[A-Z_]+|08...|57P0.|DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/,
    text: /connection terminated|not queryable|connection error/i,
    description: 'The database cannot be reached.',
  },
];

/** Why a query failed, if trying again later can help. */
export function outageOf(error: unknown): Outage | undefined {
  const codes: string[] = [];
  const texts: string[] = [];
  for (let layer = error as Layer | undefined; layer; layer = layer.meta?.driverAdapterError ?? layer.cause) {
    codes.unshift(...[layer.originalCode, layer.code, layer.kind].filter((code) => typeof code === 'string'));
    texts.push(String(layer.message));
  }
  const cause = CAUSES.find(({ code, text }) => codes.some((c) => code?.test(c)) || texts.some((t) => text?.test(t)));
  return cause && { description: cause.description, code: codes[0] };
}

/** PostgreSQL's own code, from node-postgres or wherever Prisma has put it. */
export function databaseCode(error: unknown): string | undefined {
  const layer = error as Layer | undefined;
  if (typeof layer?.originalCode === 'string') return layer.originalCode;
  if (layer?.severity !== undefined) return String(layer.code);
  return layer && databaseCode(layer.meta?.driverAdapterError ?? layer.cause);
}
