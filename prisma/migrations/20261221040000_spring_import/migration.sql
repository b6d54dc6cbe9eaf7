CREATE TABLE imported_rows (
  kind text NOT NULL,
  name text NOT NULL,
  target text NOT NULL,
  CONSTRAINT imported_rows_pkey PRIMARY KEY (kind, name)
);
