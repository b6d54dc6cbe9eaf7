ALTER TABLE logins
  ADD session_id uuid,
  ADD auth_time  timestamptz(3);

CREATE TABLE browser_sessions (
  id                 uuid PRIMARY KEY,
  secret_hash        text NOT NULL,
  user_id            uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  credential_version integer NOT NULL,
  auth_time          timestamptz(3) NOT NULL,
  expires_at         timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX browser_sessions_secret_hash_key ON browser_sessions (secret_hash);
CREATE INDEX ON browser_sessions (user_id);
CREATE INDEX ON browser_sessions (expires_at);

CREATE TABLE authorization_codes (
  hash       text PRIMARY KEY,
  client_id  text NOT NULL,
  user_id    uuid NOT NULL,
  granted    jsonb NOT NULL,
  login_id   uuid,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON authorization_codes (expires_at);

CREATE TABLE consents (
  user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  client_id  text NOT NULL REFERENCES clients ON DELETE CASCADE ON UPDATE CASCADE,
  scope      text NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (user_id, client_id, scope)
);
CREATE INDEX ON consents (client_id);
CREATE INDEX ON consents (expires_at);
