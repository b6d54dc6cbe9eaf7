CREATE TABLE users (
  id                 uuid PRIMARY KEY,
  username           text NOT NULL,
  password_hash      text,
  credential_version integer NOT NULL DEFAULT 0,
  authorities        text[],
  claims             jsonb NOT NULL,
  created_at         timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE sign_in_names (
  name    text PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX ON sign_in_names (user_id);

CREATE TABLE roles (
  name        text PRIMARY KEY,
  authorities text[]
);

CREATE TABLE user_roles (
  user_id   uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  role_name text NOT NULL REFERENCES roles ON DELETE CASCADE ON UPDATE CASCADE,
  PRIMARY KEY (user_id, role_name)
);
CREATE INDEX ON user_roles (role_name);

CREATE TABLE clients (
  id               text PRIMARY KEY,
  secret_hashes    text[],
  settings         jsonb NOT NULL,
  sid              uuid NOT NULL,
  tokens_expire_by timestamptz(3),
  created_at       timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE logins (
  id               uuid PRIMARY KEY,
  user_id          uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  client_id        text NOT NULL REFERENCES clients ON DELETE CASCADE ON UPDATE CASCADE,
  scopes           text[],
  refresh_family   text,
  created_at       timestamptz(3) NOT NULL,
  tokens_expire_by timestamptz(3) NOT NULL,
  expires_at       timestamptz(3) NOT NULL,
  end_reason       text
);
CREATE UNIQUE INDEX logins_refresh_family_key ON logins (refresh_family);
CREATE INDEX ON logins (user_id);
CREATE INDEX ON logins (client_id);
CREATE INDEX ON logins (expires_at);

CREATE TABLE refresh_tokens (
  hash        text PRIMARY KEY,
  login_id    uuid NOT NULL REFERENCES logins ON DELETE CASCADE ON UPDATE CASCADE,
  parent_hash text,
  used_at     timestamptz(3),
  expires_at  timestamptz(3) NOT NULL
);
CREATE INDEX ON refresh_tokens (login_id);

CREATE TABLE access_tokens (
  jti         uuid PRIMARY KEY,
  login_id    uuid NOT NULL REFERENCES logins ON DELETE CASCADE ON UPDATE CASCADE,
  authorities text[],
  expires_at  timestamptz(3) NOT NULL
);
CREATE INDEX ON access_tokens (login_id);
CREATE INDEX ON access_tokens (expires_at);

CREATE TABLE signing_keys (
  kid              text PRIMARY KEY,
  state            text NOT NULL,
  public_jwk       jsonb NOT NULL,
  sealed_key       text,
  published_at     timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  activated_at     timestamptz(3),
  retired_at       timestamptz(3),
  tokens_expire_by timestamptz(3)
);
CREATE INDEX ON signing_keys (state);

CREATE TABLE revocations (
  seq        bigserial PRIMARY KEY,
  kind       text NOT NULL,
  target     text NOT NULL,
  reason     text NOT NULL,
  expires_at timestamptz(3),
  published  boolean NOT NULL DEFAULT false
);
CREATE INDEX ON revocations (target);
CREATE INDEX ON revocations (published, seq);
CREATE INDEX ON revocations (expires_at);

CREATE TABLE feed (
  id         integer PRIMARY KEY,
  epoch      text NOT NULL,
  server     text NOT NULL,
  window_ms  integer NOT NULL,
  filling    boolean NOT NULL,
  vouched_at timestamptz(3) NOT NULL
);
INSERT INTO feed VALUES (1, '', '', 0, false, 'epoch');

CREATE TABLE bootstrap_entries (
  kind text NOT NULL,
  name text NOT NULL,
  PRIMARY KEY (kind, name)
);
