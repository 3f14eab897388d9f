# Replicas behind HAProxy, and the pages at http://localhost:8080:
#   FRUSTUM_TOKEN=$(openssl rand -hex 24) docker compose up --build --scale frustum=4
services:
  frustum:
    build: ../..
    image: frustum
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      FRUSTUMD_TOKEN: "${FRUSTUM_TOKEN:?set it to the token that clients will send}"
    deploy:
      replicas: 3
      resources:
        limits: {cpus: "2", memory: 4G}

  proxy:
    image: haproxy:2.8
    restart: unless-stopped
    depends_on: [frustum]
    # Before you open this to other machines, give haproxy.cfg a certificate.
    ports: ["127.0.0.1:50051:50051"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]

  web:
    image: frustum
    depends_on: [frustum, proxy]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    stop_grace_period: 30s
    entrypoint: [frustum, serve]
    # For your own assignment, mount its folder in place of the example's. Behind a proxy that has a
    # certificate, add --allow-host=ITS_NAME.
    command: ["--listen=0.0.0.0:8080", --assignment=/assignment/assignment.yaml, --max-memory-mib=1024]
    environment:
      FRUSTUM_SERVER: proxy:50051
      FRUSTUM_TOKEN: "${FRUSTUM_TOKEN}"
      # What visitors sign in with. Give a class a token of its own here.
      FRUSTUM_SERVE_TOKEN: "${FRUSTUM_TOKEN}"
    ports: ["127.0.0.1:8080:8080"]
    # Uploads wait in /tmp for their turn.
    volumes: ["../../examples/grading:/assignment:ro", /tmp]
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3 && grep -q serving <&3
    deploy:
      resources:
        limits: {cpus: "2", memory: 4G}
