# Replicas behind HAProxy:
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
