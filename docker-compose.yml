# One server, at http://localhost:2567/:
#   docker compose up
# Two processes, Redis and PostgreSQL behind a proxy, at http://localhost:8080/:
#   docker compose --profile cluster up proxy
# docs/hosting.md lists the variables.

x-romp: &romp
  build: .
  restart: unless-stopped
  # Longer than ROMP_DRAIN_SECONDS.
  stop_grace_period: 40s
  volumes:
    - ${GAMES_FOLDER:-./games}:/games:ro
    - data:/data

x-settings: &settings
  ROMP_DRAIN_SECONDS: "30"
  ROMP_PUBLIC_URL: ${ROMP_PUBLIC_URL:-}
  ROMP_MONITOR_PASSWORD: ${ROMP_MONITOR_PASSWORD:-}

x-cluster-settings: &cluster-settings
  <<: *settings
  ROMP_REDIS: redis://redis:6379
  ROMP_DATABASE: postgres://romp:${POSTGRES_PASSWORD:-romp}@postgres/romp
  # These processes publish no port, so only the proxy reaches them.
  ROMP_TRUST_PROXY: uniquelocal

services:
  romp:
    <<: *romp
    environment: *settings
    ports:
      - ${PORT:-2567}:2567

  romp-1:
    <<: *romp
    profiles: [cluster]
    environment:
      <<: *cluster-settings
      ROMP_PUBLIC_ADDRESS: ${PATH_PREFIX:-}/process-1
    depends_on:
      redis: { condition: service_healthy }
      postgres: { condition: service_healthy }

  romp-2:
    <<: *romp
    profiles: [cluster]
    environment:
      <<: *cluster-settings
      ROMP_PUBLIC_ADDRESS: ${PATH_PREFIX:-}/process-2
    depends_on:
      redis: { condition: service_healthy }
      postgres: { condition: service_healthy }

  redis:
    image: docker.io/library/redis:7-alpine
    profiles: [cluster]
    restart: unless-stopped
    # Nothing in it needs to last: the processes list their rooms again after a restart.
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 3s

  # It publishes no port, so only these services reach it.
  postgres:
    image: docker.io/library/postgres:17-alpine
    profiles: [cluster]
    restart: unless-stopped
    environment:
      POSTGRES_USER: romp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-romp}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, romp]
      interval: 3s
      retries: 20

  proxy:
    image: docker.io/library/nginx:stable-alpine
    profiles: [cluster]
    restart: unless-stopped
    environment:
      PATH_PREFIX: ${PATH_PREFIX:-}
    volumes:
      - ./deploy/nginx.conf.template:/etc/nginx/templates/default.conf.template:ro
    ports:
      - ${CLUSTER_PORT:-8080}:80
    depends_on: [romp-1, romp-2]

volumes:
  data:
  database:
