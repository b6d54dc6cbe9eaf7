/** Prisma's codes for a connection that failed or timed out, Node's for a socket, and PostgreSQL's for "not now". */
const OUTAGE_CODE =
  /^(P10\d\d|P2024|P2028|P2034|P2037|E[A-Z_]+|08...|25006|25P03|28...|3D000|40P01|53...|57P0.|58...)$/;
/** node-postgres gives these no code. */
const OUTAGE_TEXT = /connection terminated|timeout exceeded|read timeout|not queryable|connection error/i;

interface Layer {
  code?: unknown;
  originalCode?: unknown;
  message?: unknown;
  cause?: Layer;
  meta?: { driverAdapterError?: Layer };
}

/** Whether a query failed because the database is away, so that trying again later can help. */
export function isDatabaseOutage(error: unknown): boolean {
  for (let layer = error as Layer | undefined; layer; layer = layer.meta?.driverAdapterError ?? layer.cause) {
    const code = String(layer.originalCode ?? layer.code);
    if ((OUTAGE_CODE.test(code) && !code.startsWith('ERR_')) || OUTAGE_TEXT.test(String(layer.message))) return true;
    if ('kind' in layer && /NotReachable|ConnectionClosed|SocketTimeout/.test(String(layer.kind))) return true;
  }
  return false;
}
