# POSTGRES_PASSWORD=... LINERPLAN_ADMIN_KEY=... docker compose up --build --scale worker=3

x-linerplan: &linerplan
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
  environment:
    DATABASE_URL: postgresql://linerplan:${POSTGRES_PASSWORD:?choose one of letters and digits}@postgres/linerplan
    REDIS_URL: redis://redis
    LINERPLAN_ADMIN_KEY: ${LINERPLAN_ADMIN_KEY:-}

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: linerplan
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, linerplan]
      interval: 2s
      retries: 30

  # It holds only run ids, which PostgreSQL can supply again, so it needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

  api:
    <<: *linerplan
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports: ["127.0.0.1:4000:4000"]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 5s

  worker:
    <<: *linerplan
    command: [worker]

volumes:
  postgres:
