import { send } from '../support/http.js';
import { answerIn, CALLBACK } from '../support/visitor.js';
import { until } from '../support/wait.js';
import { audiencesIn, brief } from './installation.js';

export async function registration(t, system) {
  const ada = await system.addVisitor(await system.addApp());
  const usual = {
    redirect_uris: [CALLBACK],
    token_endpoint_auth_method: 'none',
    grant_types: ['authorization_code', 'refresh_token'],
  };
  const register = (more) => system.post('/oauth/register', { json: { ...usual, ...more } });
  const newId = async () => (await register()).body.client_id;
  const registered = async () =>
    (await system.must('GET', '/clients?limit=200')).items.filter((client) => client.registered);
  const refresh = (id, { refresh_token }) =>
    system.token({ grant_type: 'refresh_token', client_id: id, refresh_token });
  async function enter(id, basic) {
    const page = await ada.open(id, { scope: 'read write' });
    const { code } = answerIn(
      await ada.submit(page, { user_oauth_approval: 'true', 'scope.read': 'true', 'scope.write': 'true' }),
    );
    return (await ada.redeem(code, basic, { client_id: id })).body;
  }

  await t.test('a client gets what is configured, whatever it asks for', async (t) => {
    const greedy = {
      scope: 'admin',
      grant_types: ['authorization_code', 'password'],
      autoApprove: true,
      audiences: ['orders'],
    };
    const more = { client_id: 'web', client_name: '<b>\u202eAgent', backchannel_logout_uri: system.upstream.url };
    const { status, body } = await register({ ...greedy, ...more, token_endpoint_auth_method: null });
    t.match(
      { status, ...body },
      { status: 201, client_id: /^[\da-f-]{36}$/, scope: /^read write$/, client_name: '<b> Agent' },
    );
    t.strictSame(body.grant_types, ['authorization_code']);
    const id = body.client_id;
    t.equal((await system.must('GET', `/clients/${id}`)).backchannelLogoutUri, undefined);
    t.equal((await enter(id)).error, 'invalid_client', 'by default it has a secret');
    const tokens = await enter(id, [id, body.client_secret]);
    t.strictSame(audiencesIn(tokens), [system.resource]);
    t.equal(brief(await system.call('/mcp', tokens.access_token)), '200');
    t.equal(brief(await system.call('/orders', tokens.access_token)), '403 wrong_audience');
    t.equal(
      brief(await send(`${system.authUrl}/account/consents`, { token: tokens.access_token })),
      '403 access_denied',
    );
    t.match(
      await ada.open(id),
      { status: 200, text: /nobody has checked.*&lt;b&gt; Agent/s },
      'it is asked about every time',
    );
    t.equal((await system.admin('PATCH', `/clients/${id}`, { autoApprove: true })).status, 409);
    t.equal((await system.events({ type: 'client.registered', subject: id })).length, 1);
  });

  await t.test("only the user's own no is sent to it", async (t) => {
    const id = await newId();
    for (const extra of [{ prompt: 'none' }, { scope: 'admin' }, { resource: 'orders' }, { code_challenge: '' }])
      t.strictSame(answerIn(await ada.open(id, extra)), { status: 400 }, JSON.stringify(extra));
    t.equal(answerIn(await ada.submit(await ada.open(id), { user_oauth_approval: 'false' })).error, 'access_denied');
  });

  await t.test('a link to sign out sends nobody to it', async (t) => {
    const query = new URLSearchParams({ client_id: await newId(), post_logout_redirect_uri: CALLBACK });
    const bob = await system.addVisitor(await system.addApp());
    t.strictSame(answerIn(await send(`${system.authUrl}/oauth/sign-out?${query}`)), { status: 200 });
    t.strictSame(answerIn(await bob.signOut(`?${query}`)), { status: 200 });
    t.equal((await bob.visit('/oauth/device')).status, 303, 'but it signs out');
  });

  await t.test("its secret and its token give no hold on the user's other logins", async (t) => {
    const { client_id: id, client_secret: secret } = (await register({ token_endpoint_auth_method: null })).body;
    const app = await system.addApp();
    const [{ access_token: own }, { access_token: other }] = [await enter(id, [id, secret]), await ada.tokens(app)];
    const check = (basic) => system.post('/oauth/check_token', { basic, form: { token: other } });
    t.strictSame([(await check(app)).status, (await check([id, secret])).status], [200, 403]);
    t.equal(brief(await system.post('/oauth/logout?all=true', { token: own })), '403 access_denied');
    t.equal(brief(await system.call('/orders', other)), '200');
    t.equal(brief(await system.post('/oauth/logout', { token: own })), '200');
  });

  await t.test('a long name is cut, wherever its spaces are', async (t) => {
    t.equal((await register({ client_name: `${'a'.repeat(59)} more` })).body.client_name, 'a'.repeat(59));
  });

  await t.test('redirect URIs keep within the bounds', async (t) => {
    const within = ['http://127.0.0.1:4711/any/path', 'https://agent.example/cb/1'];
    t.strictSame((await register({ redirect_uris: [...within, 'https://other.example/'] })).body.redirect_uris, within);
    for (const uri of [
      ...[`${CALLBACK}/more`, `${CALLBACK}?to=x`, 'https://app.example:8443/callback', 'http://app.example/callback'],
      ...[
        'https://agent.example/cbx',
        'https://agent.example/cb/../x',
        'https://agent.example/cb/..%2fx',
        'https://agent.example/cb/*',
      ],
      ...['http://127.0.0.1.other.example/', 'http://127.0.0.1@other.example/', 'javascript:alert(1)', 'no uri', 7],
    ]) {
      t.equal(brief(await register({ redirect_uris: [uri] })), '400 invalid_redirect_uri', String(uri));
    }
    for (const more of [
      { grant_types: ['client_credentials'] },
      { response_types: ['token'] },
      { client_name: 7 },
      { token_endpoint_auth_method: 'private_key_jwt' },
    ])
      t.equal(brief(await register(more)), '400 invalid_client_metadata', JSON.stringify(more));
    t.equal((await register({ padding: 'x'.repeat(20_000) })).status, 413);
  });

  if (!system.production) return;
  const bounds = (registration) => ({ auth: { registration } });
  const age = (id, time) =>
    system.withDatabase((sql) =>
      sql(
        'UPDATE clients SET created_at = created_at - $2::interval, last_used_at = last_used_at - $2::interval WHERE id = $1',
        [id, time],
      ),
    );
  const kept = await newId();
  let tokens = await enter(kept);

  await t.test('narrower bounds reach those that have registered, and their number is capped', async (t) => {
    const [maxClients, abandoned] = [(await registered()).length + 4, await newId()];
    await system.reconfigure(t, bounds({ scopes: ['read'], maxClients }));
    await until(
      async () => (await system.call('/mcp', tokens.access_token)).status === 401,
      'the wider token to be revoked',
    );
    tokens = (await refresh(kept, tokens)).body;
    t.equal(tokens.scope, 'read');

    const answers = await Promise.all(Array.from({ length: 10 }, () => register()));
    t.strictSame(answers.map(brief).sort(), [...Array(3).fill('201'), ...Array(7).fill('429 too_many_clients')]);
    await Promise.all([age(abandoned, '11 minutes'), age(kept, '1 hour')]);
    t.strictSame(
      [(await register()).status, (await register()).status],
      [201, 429],
      'one that nobody let in gives way',
    );
    t.equal((await system.admin('GET', `/clients/${abandoned}`)).status, 404);
  });

  await t.test('ten thousand of them follow new bounds, and leave room for an ordinary sign-in', async (t) => {
    await system.resume();
    const columns = 'secret_hashes, settings, registered';
    await system.withDatabase((sql) =>
      sql(
        `INSERT INTO clients (id, sid, ${columns}) SELECT 'many-' || n, gen_random_uuid(), ${columns} FROM clients, generate_series(1, 10000) n WHERE id = $1`,
        [kept],
      ),
    );
    t.teardown(() => system.withDatabase((sql) => sql("DELETE FROM clients WHERE id LIKE 'many-%'")));
    await system.reconfigure(t, bounds({ scopes: ['read'], maxClients: 10_000 }));
    t.strictSame((await system.must('GET', '/clients/many-10000')).scopes, ['read']);
    t.equal(brief(await register()), '429 too_many_clients');
    t.ok(await system.login(await system.addUser()));
  });

  await t.test('without auth.registration there is none, and those that are unused are still purged', async (t) => {
    await system.resume();
    const [never, once, recent] = [await newId(), await newId(), await newId()];
    for (const id of [once, recent]) await system.logout((await enter(id)).access_token);
    await Promise.all([age(never, '25 hours'), age(once, '31 days'), age(recent, '29 days'), age(kept, '31 days')]);
    const explained = async () =>
      (await system.must('POST', '/explain/caller', { username: 'alice', clientId: recent })).tokens;
    t.match(await explained(), [{ claims: { client_id: recent } }]);
    await system.reconfigure(t, bounds(undefined));
    t.match(await explained(), [{ code: 'token_missing', description: /no longer allows/ }]);
    t.not((await register()).status, 201);
    const { body } = await send(`${system.authUrl}/.well-known/openid-configuration`);
    t.strictSame([body.registration_endpoint, body.client_id_metadata_document_supported], [undefined, undefined]);
    t.equal(brief(await refresh(kept, tokens)), '401 invalid_client');
    const left = async () =>
      (await registered()).map(({ id }) => id).filter((id) => [never, once, recent, kept].includes(id));
    await until(async () => (await left()).length < 4, 'the purge');
    t.strictSame((await left()).sort(), [recent, kept].sort());
  });
}
