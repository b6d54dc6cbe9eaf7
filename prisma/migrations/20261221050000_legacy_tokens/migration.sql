CREATE TABLE legacy_period (
  id      integer PRIMARY KEY,
  ends_at timestamptz(3) NOT NULL
);

CREATE TABLE legacy_revocations (
  kind     text NOT NULL,
  target   text NOT NULL,
  reason   text NOT NULL,
  login_id uuid,
  PRIMARY KEY (kind, target)
);
