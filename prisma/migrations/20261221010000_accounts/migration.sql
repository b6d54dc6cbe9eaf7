ALTER TABLE users
  ADD email               text,
  ADD phone               text,
  ADD enabled             boolean NOT NULL DEFAULT true,
  ADD locked              boolean NOT NULL DEFAULT false,
  ADD external            boolean NOT NULL DEFAULT false,
  ADD expires_at          timestamptz(3),
  ADD password_expires_at timestamptz(3);

ALTER TABLE sign_in_names ADD kind text NOT NULL DEFAULT 'username';

ALTER TABLE logins
  ADD via            text NOT NULL DEFAULT 'password',
  ADD remember       boolean NOT NULL DEFAULT false,
  ADD request_claims jsonb,
  ADD address        text,
  ADD user_agent     text;
CREATE INDEX ON logins (created_at);

ALTER TABLE revocations ADD data jsonb;

CREATE TABLE rules (
  id       serial PRIMARY KEY,
  path     text NOT NULL,
  methods  text[],
  access   text NOT NULL,
  position integer NOT NULL
);

CREATE TABLE failure_counts (
  account    text NOT NULL,
  address    text NOT NULL,
  count      integer NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (account, address)
);
CREATE INDEX ON failure_counts (expires_at);

CREATE TABLE captchas (
  id         text PRIMARY KEY,
  answer     text NOT NULL,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON captchas (expires_at);

CREATE TABLE audit_events (
  id         bigserial PRIMARY KEY,
  at         timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  type       text NOT NULL,
  actor      text,
  subject    text,
  client_id  text,
  address    text,
  user_agent text,
  details    jsonb NOT NULL
);
CREATE INDEX ON audit_events (at);
CREATE INDEX ON audit_events (type, id);
CREATE INDEX ON audit_events (subject, id);
