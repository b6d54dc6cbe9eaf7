import { run } from '../../test/support/processes.js';

const [CONNECTIONS, STREAMS] = [8, 8];

/** One run of h2load in clear text. Fails on any call that breaks, and any answer that is not 2xx or is too short. */
export async function h2load(urls, seconds, { headers, bodyFile, leastBytes }) {
  const args = [
    ...['-c', CONNECTIONS, '-m', STREAMS, '-D', `${Math.round(seconds * 1000)}ms`],
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(bodyFile ? ['-d', bodyFile] : []),
    ...urls,
  ];
  const { stdout, stderr } = await run('h2load', args.map(String));
  const read = (pattern) => Number(pattern.exec(stdout)?.[1]);
  const requests = read(/(\d+) succeeded/);
  const failures = [/(\d+) failed/, /(\d+) errored/, /(\d+) timeout/, /(\d+) 3xx/].map(read);
  if (!(requests > 0) || failures.some((count) => count !== 0)) throw new Error(`h2load failed:\n${stdout}${stderr}`);
  // A refused gRPC call has the status 200 too, but no message.
  if (!(read(/\((\d+)\) data/) >= leastBytes * requests))
    throw new Error(`Some answers were shorter than ${leastBytes} bytes.`);
  return { rate: requests / seconds, requests };
}
