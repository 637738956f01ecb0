services:
  fuseki:
    image: ghcr.io/kurrawong/fuseki:5.6.0-0
    # The image's own start script opens the admin API to all. This serves the file read-only.
    entrypoint: ["java", "-cp", "/opt/fuseki/fuseki-server.jar", "org.apache.jena.fuseki.main.cmds.FusekiMainCmd"]
    command: ["--file=/data/genealogy.ttl", "--timeout=30000", "--ping", "/ds"]
    volumes:
      - ./fixtures/genealogy.ttl:/data/genealogy.ttl:ro
    ports:
      - "127.0.0.1:3030:3030"
    healthcheck:
      test: ["CMD", "curl", "--fail", "--silent", "http://127.0.0.1:3030/$$/ping"]
      interval: 3s
      timeout: 3s
      retries: 30

  gateway:
    build: .
    environment:
      LISQL_ENDPOINT: http://fuseki:3030/ds/sparql
      LISQL_NAMESPACE: "http://example.org/genealogy#"
      # So that every click sends its LISQL to Fuseki as SPARQL. Remove this line to answer from the index instead.
      LISQL_WARM: "off"
      # The port is published on loopback only. Name other hosts in LISQL_ALLOW_HOST if you publish it further.
      LISQL_HOST_CHECK: "on"
      LISQL_ALLOW_HOST: gateway
    ports:
      - "127.0.0.1:4000:4000"
    depends_on:
      fuseki:
        condition: service_healthy
