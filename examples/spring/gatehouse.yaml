# Stands in for the shop's Spring server. docs/spring-migration.md walks through it.
issuer: http://${GATEWAY:-127.0.0.1:8080}/auth

auth:
  listen: ${ISSUER:-127.0.0.1:9000}
  adminListen: ${ADMIN:-127.0.0.1:9001}
  checkToken: hasAuthority('ROLE_TRUSTED_CLIENT')
  tokenKey: permitAll
  # Resource servers that read /oauth/token_key, or hold the key in a setting, cannot follow a rotation.
  keys: { rotateEvery: never }
  bootstrap:
    clients:
      - id: ops
        secret: ${GATEHOUSE_CLIENT_SECRET}
        grants: [client_credentials]
        authorities: ["gatehouse:admin"]
        audiences: [gatehouse-admin]

spring:
  legacyTokens: { keyFile: legacy.pem, until: "${LEGACY_UNTIL}" }

gateway:
  listen: ${GATEWAY:-127.0.0.1:8080}
  routes:
    - { prefix: /auth, upstream: "http://${ISSUER:-127.0.0.1:9000}", stripPrefix: true, issuer: true }
    # Spring's resource servers take a token without `aud` for any resource.
    - { prefix: /orders, upstream: "http://${ORDERS:-127.0.0.1:7001}", audience: orders, audienceOptional: true }
  # The imported rules come after these.
  rules:
    - { path: /auth/**, access: permitAll }
