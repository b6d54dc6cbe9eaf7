// The authorization code flow with PKCE, with no library, to show each step. A real app should use one, such as
// openid-client, which also validates the ID token and refreshes.
const ISSUER = `${location.origin}/auth`;
const CLIENT_ID = 'sample-app';
const REDIRECT_URI = `${location.origin}/app/`;

const element = (id) => document.getElementById(id);
const base64url = (bytes) =>
  btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
const random = () => base64url(crypto.getRandomValues(new Uint8Array(32)));
const go = (url, parameters) =>
  location.assign(`${url}?${new URLSearchParams({ client_id: CLIENT_ID, ...parameters })}`);

function claimsOf(jwt) {
  const binary = atob(jwt.split('.')[1].replaceAll('-', '+').replaceAll('_', '/'));
  return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
}

async function signIn(issuer) {
  const [state, verifier] = [random(), random()];
  sessionStorage.setItem(state, verifier);
  go(issuer.authorization_endpoint, {
    response_type: 'code',
    redirect_uri: REDIRECT_URI,
    scope: 'openid profile read',
    state,
    code_challenge: base64url(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier))),
    code_challenge_method: 'S256',
  });
}

/** The tokens, if the issuer has just sent the browser back with a code that this tab asked for. */
async function finishSignIn(issuer) {
  const answer = new URLSearchParams(location.search);
  const verifier = sessionStorage.getItem(answer.get('state'));
  sessionStorage.removeItem(answer.get('state'));
  history.replaceState(null, '', REDIRECT_URI);
  if (!verifier || answer.get('iss') !== issuer.issuer) return undefined;
  if (answer.has('error')) throw new Error(answer.get('error_description'));
  const form = {
    grant_type: 'authorization_code',
    client_id: CLIENT_ID,
    redirect_uri: REDIRECT_URI,
    code: answer.get('code'),
    code_verifier: verifier,
  };
  const tokens = await (await fetch(issuer.token_endpoint, { method: 'POST', body: new URLSearchParams(form) })).json();
  if (tokens.error) throw new Error(tokens.error_description);
  return tokens;
}

function show(issuer, tokens) {
  const claims = claimsOf(tokens.access_token);
  element('status').textContent = `Signed in as ${claims.user_name}.`;
  element('token').textContent = JSON.stringify(claims, null, 2);
  element('signed-in').hidden = false;
  element('call').onclick = async () => {
    const response = await fetch('/orders', { headers: { authorization: `Bearer ${tokens.access_token}` } });
    element('answer').textContent = `${response.status} ${JSON.stringify(await response.json(), null, 2)}`;
    element('result').hidden = false;
  };
  element('sign-out').onclick = () =>
    go(issuer.end_session_endpoint, { id_token_hint: tokens.id_token, post_logout_redirect_uri: REDIRECT_URI });
}

const issuer = await (await fetch(`${ISSUER}/.well-known/openid-configuration`)).json();
// Opened as localhost, say, while the redirect URI is registered under the issuer's host.
if (issuer.issuer !== ISSUER) location.replace(new URL('/app/', issuer.issuer));
element('status').textContent = 'You are not signed in.';
element('sign-in').onclick = () => signIn(issuer);
const tokens = await finishSignIn(issuer).catch((error) => {
  element('status').textContent = `Signing in failed: ${error.message}`;
});
if (tokens) show(issuer, tokens);
else element('sign-in').hidden = false;
