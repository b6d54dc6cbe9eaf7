import { decodeProtectedHeader } from 'jose';
import pg from 'pg';
import { freeAddress, gatehouse, issuerClient, merge, OPS, serve } from './gatehouse.js';
import { send } from './http.js';
import { postgresMissing } from './postgres.js';
import { redisMissing } from './redis.js';
import { until } from './wait.js';

export const skip = postgresMissing || redisMissing;

export const kidOf = (token) => decodeProtectedHeader(token).kid;

/** `200`, or a refusal such as `401 token_revoked`. */
export const outcome = ({ status, body }) => [status, body?.code].filter(Boolean).join(' ');

/** What a gateway makes of a token on a path that needs one. */
export const verdict = async ({ url }, token) => outcome(await send(`${url}/orders/1`, { token }));

export const untilVerdict = (gateway, token, wanted) =>
  until(async () => (await verdict(gateway, token)) === wanted, `the gateway to answer ${wanted}`);

/** Waits until `/readyz` answers 503 and names this check. */
export const untilUnready = ({ url }, check) =>
  until(async () => {
    const { status, body } = await send(`${url}/readyz`);
    return status === 503 && body.checks[check] === 'unavailable' && body;
  }, `${url} to report ${check} as unavailable`);

export const publishedKids = async ({ url }) => (await send(`${url}/getPublicKey`)).body.keys.map(({ kid }) => kid);

/** A token that a client gets from this issuer now. */
export const tokenFrom = async ({ url }) => (await issuerClient(url).clientToken()).access_token;

/** The lines of a server's log whose message matches. */
export function logged(server, pattern) {
  const lines = server.process.stdout().split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line)).filter(({ msg }) => pattern.test(msg));
}

/** The same, once there is one. A log has a pipe of its own, so a line can arrive after the answer that it is about. */
export async function untilLogged(server, pattern) {
  await until(() => logged(server, pattern).length > 0, `${pattern} in the log`);
  return logged(server, pattern);
}

/** One more issuer, on ports of its own and with the same master key. */
export async function addIssuer(t, { config, dir }, overrides = {}, options = {}) {
  const auth = { listen: await freeAddress(), adminListen: await freeAddress() };
  const own = merge(merge(config, { auth }), overrides);
  return Object.assign(await serve(t, own, { only: 'auth', dir, ...options }), { config: own });
}

export async function addGateway(t, { config, dir }, overrides = {}, options = {}) {
  const own = merge(merge(config, { gateway: { listen: await freeAddress() } }), overrides);
  return serve(t, own, { only: 'gateway', dir, ...options });
}

/** Runs `gatehouse keys …` as the ops client, against the issuer in the system's file. */
export function keysCommand({ auth }, args, { env, input } = {}) {
  const client = { GATEHOUSE_CLIENT_ID: OPS[0], GATEHOUSE_CLIENT_SECRET: OPS[1] };
  return gatehouse(['keys', '--config', auth.file, ...args], { env: { ...client, ...env }, input });
}

/** The rows of one query, on a connection of its own. */
export async function query({ config }, sql, values) {
  const client = new pg.Client(config.database);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

/** The same token, naming another key. */
export function underKid(token, kid) {
  const header = JSON.stringify({ ...decodeProtectedHeader(token), kid });
  return token.replace(/^[^.]+/, Buffer.from(header).toString('base64url'));
}
