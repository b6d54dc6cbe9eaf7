-- The database of a made-up shop on Spring Security OAuth2. It loads into MariaDB and PostgreSQL alike.
-- Every user's password is "password". The hashes are from Spring Security's PasswordEncoderFactoriesTests.

CREATE TABLE oauth_client_details (
  client_id varchar(255) PRIMARY KEY, resource_ids varchar(255), client_secret varchar(255), scope varchar(255),
  authorized_grant_types varchar(255), web_server_redirect_uri varchar(255), authorities varchar(255),
  access_token_validity integer, refresh_token_validity integer, additional_information varchar(4096),
  autoapprove varchar(255)
);
INSERT INTO oauth_client_details VALUES
  ('shop', 'orders', '{noop}shop-secret', 'read,write', 'password,refresh_token,authorization_code',
   'https://shop.example/callback', NULL, 3600, NULL, '{}', 'read'),
  ('orders-service', NULL, '{noop}orders-secret', 'read', 'client_credentials', NULL, 'ROLE_TRUSTED_CLIENT',
   NULL, NULL, NULL, NULL),
  ('kiosk', 'orders', '{noop}kiosk-secret', 'read', 'password,sms_code', NULL, NULL, 0, NULL, NULL, NULL);

CREATE TABLE oauth_approvals (
  userId varchar(255), clientId varchar(255), scope varchar(255), status varchar(10),
  expiresAt timestamp NULL, lastModifiedAt timestamp NULL
);
INSERT INTO oauth_approvals VALUES ('alice', 'shop', 'write', 'APPROVED', '2037-01-01 00:00:00', NULL);

-- status is 0 for an account in use, and del_flag is 2 for a deleted one.
CREATE TABLE sys_user (
  user_id integer PRIMARY KEY, user_name varchar(64), password varchar(255), email varchar(255), dept varchar(64),
  status char(1), account_non_locked boolean, del_flag char(1)
);
INSERT INTO sys_user VALUES
  (1, 'alice', '{bcrypt}$2a$10$dXJ3SW6G7P50lGmMkkmwe.20cQQubK3.HZWzG3YB1tlRy.fqvM/BG', 'alice@shop.example', 'sales', '0', true, '0'),
  (2, 'bob', '{sha256}97cde38028ad898ebc02e690819fa220e88c62e0699403e94fff291cfffaf8410849f27605abcbc0', NULL, 'depot', '0', true, '0'),
  (3, 'carol', '{noop}password', NULL, 'sales', '0', false, '0'),
  (4, 'dave', '{noop}password', NULL, 'depot', '1', true, '0'),
  (5, 'erin', '{noop}password', NULL, 'depot', '0', true, '2'),
  (6, 'frank', '{sm3}0123456789abcdef', NULL, 'sales', '0', true, '0');

CREATE TABLE sys_role (role_id integer PRIMARY KEY, role_key varchar(64));
INSERT INTO sys_role VALUES (1, 'MANAGER'), (2, 'CLERK');

CREATE TABLE sys_user_role (user_id integer, role_id integer);
INSERT INTO sys_user_role VALUES (1, 1), (1, 2), (2, 2), (3, 2), (4, 2), (5, 1);

CREATE TABLE sys_menu (menu_id integer PRIMARY KEY, menu_name varchar(64), perms varchar(128));
INSERT INTO sys_menu VALUES (1, 'Orders', NULL), (2, 'List', 'orders:read'), (3, 'Refund', 'orders:refund');

CREATE TABLE sys_role_menu (role_id integer, menu_id integer);
INSERT INTO sys_role_menu VALUES (1, 1), (1, 3), (2, 1), (2, 2);

CREATE TABLE sys_url_role (sort integer, url varchar(255), http_method varchar(10), role_id integer);
INSERT INTO sys_url_role VALUES
  (1, '/orders/*/refund', 'POST', 1), (2, '/orders/**', NULL, 1), (2, '/orders/**', NULL, 2);
