# Where legacy.sql keeps what is not in Spring's standard tables. Clients and approvals are, so they need no query.

users:
  query: |
    SELECT user_name AS username, password, email,
           status AS disabled, account_non_locked AS non_locked
    FROM sys_user WHERE del_flag = '0'

# The shop put ROLE_ before each role's key, so the queries do too.
roles:
  query: |
    SELECT CONCAT('ROLE_', r.role_key) AS role, m.perms AS authority
    FROM sys_role r
    LEFT JOIN sys_role_menu rm ON rm.role_id = r.role_id
    LEFT JOIN sys_menu m ON m.menu_id = rm.menu_id

userRoles:
  query: |
    SELECT u.user_name AS username, CONCAT('ROLE_', r.role_key) AS role
    FROM sys_user u
    JOIN sys_user_role ur ON ur.user_id = u.user_id
    JOIN sys_role r ON r.role_id = ur.role_id
    WHERE u.del_flag = '0'

rules:
  require: any
  query: |
    SELECT x.url AS path, x.http_method AS method, CONCAT('ROLE_', r.role_key) AS authority
    FROM sys_url_role x JOIN sys_role r ON r.role_id = x.role_id
    ORDER BY x.sort, r.role_id
