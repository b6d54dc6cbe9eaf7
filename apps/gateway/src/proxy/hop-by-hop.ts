/** RFC 9110 §7.6.1, and the proxy's own authentication. */
export const HOP_BY_HOP: ReadonlySet<string> = new Set([
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
  'http2-settings',
]);

/** The further headers that a `Connection` value keeps to one hop. */
export function namedByConnection(value: string | string[] | undefined): string[] | undefined {
  if (value === undefined || value === 'keep-alive' || value === 'close') return undefined;
  return String(value)
    .toLowerCase()
    .split(',')
    .map((name) => name.trim());
}
