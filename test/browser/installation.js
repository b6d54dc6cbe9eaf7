import * as oidc from 'openid-client';
import pg from 'pg';
import { chromiumMissing, startBrowser } from '../support/browser.js';
import {
  ALICE,
  adminClient,
  BOOTSTRAP,
  baseConfig,
  freeAddress,
  merge,
  serve,
  startBackends,
} from '../support/gatehouse.js';
import { send } from '../support/http.js';
import { postgresMissing } from '../support/postgres.js';
import { tempDir } from '../support/processes.js';
import { redisMissing } from '../support/redis.js';
import { startUpstream } from '../support/upstream.js';

export const skip = postgresMissing || redisMissing || chromiumMissing;

const blankPage = (_request, response) => response.setHeader('content-type', 'text/html').end('<title>App</title>');

/** A site for apps to live on. As `localhost` it is another site than the issuer's, as a real app's would be. */
export async function startSite(t, handler = blankPage) {
  return `http://localhost:${(await startUpstream(t, handler)).port}`;
}

function clientsAt(site) {
  const scopes = ['openid', 'profile', 'email', 'phone', 'read', 'write'];
  const code = { grants: ['authorization_code', 'refresh_token'], scopes, redirectUris: [`${site}/callback`] };
  return [
    { ...code, id: 'spa', autoApprove: true, postLogoutRedirectUris: [`${site}/bye`] },
    { ...code, id: 'portal', secret: 'portal-secret', autoApprove: true },
    { ...code, id: 'shop', name: 'The <Shop>' },
    { ...code, id: 'partly', autoApprove: ['openid', 'read'] },
    { ...code, id: 'native', autoApprove: true, redirectUris: ['http://127.0.0.1/done', 'com.example.app:/done?a=b'] },
    { ...code, id: 'old', autoApprove: true, grants: ['implicit', 'refresh_token'] },
  ];
}

/** Two issuers on PostgreSQL and Redis, which a gateway takes in turn under /auth; a site for apps; and Chromium. */
export async function install(t, overrides = {}) {
  const [{ postgres, redis }, upstream, site] = await Promise.all([startBackends(t), startUpstream(t), startSite(t)]);
  const base = await baseConfig(upstream.url);
  const second = { listen: await freeAddress(), adminListen: await freeAddress() };
  base.gateway.routes[0].upstream = [base.auth, second].map(({ listen }) => `http://${listen}`);
  base.auth.bootstrap = { ...BOOTSTRAP, clients: [...BOOTSTRAP.clients, ...clientsAt(site)] };
  const config = merge({ ...base, database: await postgres.createDatabase(), redis: redis.url }, overrides);
  const dir = tempDir();
  const first = await serve(t, config, { dir, only: 'auth' });
  const [other, gateway, chromium] = await Promise.all([
    serve(t, merge(config, { auth: second }), { dir, only: 'auth' }),
    serve(t, config, { dir, only: 'gateway' }),
    startBrowser(t),
  ]);
  const admin = adminClient(config);
  let users = 0;

  return {
    config,
    issuer: config.issuer,
    issuers: [first, other],
    gateway,
    site,
    admin,
    app: (id, secret) => createApp(config.issuer, `${site}/callback`, id, secret),

    /** A tab of a browser with no cookies, closed when the test `t` ends. */
    async tab(t, options) {
      const context = await chromium.browser.newContext(options);
      t.teardown(() => context.close());
      return context.newPage();
    },

    async newUser(fields) {
      const user = { username: `user${++users}`, password: 'a-good-password' };
      const { status, text } = await admin('POST', '/users', { ...user, roles: ['USER'], ...fields });
      if (status !== 201) throw new Error(`creating a user got ${status} ${text}`);
      return user;
    },

    /** `200`, or the gateway's refusal of an access token. */
    async verdict(token) {
      const { status, body } = await send(`${gateway.url}/orders/1`, { token });
      return body.code ?? status;
    },

    async sql(text, values) {
      const client = new pg.Client(config.database);
      await client.connect();
      return (await client.query(text, values).finally(() => client.end())).rows;
    },
  };
}

/** An app that uses openid-client, and knows only the issuer's URL. */
async function createApp(issuer, redirectUri, id, secret) {
  const client = await oidc.discovery(new URL(issuer), id, secret, secret ? undefined : oidc.None(), {
    execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
  });

  /** An authorization request. A parameter that is given as undefined is left out. */
  async function request(extra) {
    const verifier = oidc.randomPKCECodeVerifier();
    const all = {
      redirect_uri: redirectUri,
      scope: 'openid read',
      state: oidc.randomState(),
      nonce: oidc.randomNonce(),
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...extra,
    };
    const parameters = Object.entries(all).filter(([, value]) => value !== undefined);
    const checks = {
      pkceCodeVerifier: all.code_challenge && verifier,
      expectedState: all.state,
      expectedNonce: all.nonce,
    };
    return {
      url: oidc.buildAuthorizationUrl(client, new URLSearchParams(parameters)).href,
      state: all.state,
      verifier,
      /** Exchanges the code in the URL that the browser came back to. */
      finish: (url) => oidc.authorizationCodeGrant(client, new URL(url), checks),
    };
  }

  async function visit(page, extra) {
    const attempt = await request(extra);
    const response = await page.goto(attempt.url);
    return { ...attempt, response, finish: (url = page.url()) => attempt.finish(url) };
  }

  return {
    client,
    request,
    visit,
    /** The tokens of a whole flow. Without `user`, the browser must be signed in already. */
    async enter(page, user, extra) {
      const attempt = await visit(page, extra);
      if (user) await signIn(page, user);
      return attempt.finish();
    },
  };
}

/** Does something that leads to another page, and gives that page's response once it has loaded. */
export async function leave(page, action) {
  const [response] = await Promise.all([page.waitForNavigation(), action()]);
  return response;
}

export const press = (page, name) => leave(page, () => page.getByRole('button', { name, exact: true }).click());

export async function fill(page, fields) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
}

export async function signIn(page, fields = ALICE) {
  await fill(page, fields);
  return leave(page, () => page.click('button[type=submit]'));
}

export const heading = (page) => page.textContent('h1');
export const problem = (page) => page.getByRole('alert').textContent();
export const answerIn = (url) => Object.fromEntries(new URL(url).searchParams);

/** The Cookie header that the page's browser would send to the issuer. */
export async function cookiesOf(page) {
  return (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
}

/** What the page's form would post, as `send` takes it. */
export async function formOf(page) {
  const { action, form } = await page.$eval('form', (element) => ({
    action: element.action,
    form: Object.fromEntries(new FormData(element)),
  }));
  return { action, form, headers: { cookie: await cookiesOf(page) } };
}
