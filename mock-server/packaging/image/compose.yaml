# A sandbox that another service reaches as http://feekit:3337 and https://feekit:3338.
services:
  feekit:
    image: localhost/feekit-mock
    pull_policy: never
    environment:
      # Any container on this network may use the control routes. Otherwise set FEEKIT_ADMIN_TOKEN.
      FEEKIT_NO_ADMIN_TOKEN: "true"
      FEEKIT_TLS_PORT: "3338"
      FEEKIT_TLS_NAME: feekit
      FEEKIT_TLS_CA_OUT: /tls/ca.pem
    ports:
      - 127.0.0.1:3337:3337
    volumes:
      - feekit-tls:/tls
    # The image has the same check, but Podman does not read it from an OCI image.
    healthcheck:
      test: [CMD, /feekit-mock, --health-check]
      interval: 2s

  # Put your own service here.
  app:
    image: python:3-slim
    command:
      - python
      - -c
      - import urllib.request as r; print(r.urlopen("https://feekit:3338/__sandbox/health").read())
    environment:
      ADDEPAR_BASE_URL: https://feekit:3338/api
      SSL_CERT_FILE: /tls/ca.pem
      REQUESTS_CA_BUNDLE: /tls/ca.pem
      NODE_EXTRA_CA_CERTS: /tls/ca.pem
    volumes:
      - feekit-tls:/tls:ro
    depends_on:
      feekit:
        condition: service_healthy

volumes:
  feekit-tls:
