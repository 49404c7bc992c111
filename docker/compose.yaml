# BIM_SHEARWALL_TOKEN=... docker compose -f docker/compose.yaml up --build
name: bim-shearwall

x-program: &program
  build:
    context: ..
    dockerfile: docker/Dockerfile
  volumes:
    - store:/store
  depends_on:
    redis:
      condition: service_healthy
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  api:
    <<: *program
    command: [bim-shearwall, serve, --port, "8000", --store, /store, --broker, "redis://redis:6379/0"]
    environment:
      # The container's own interface. The port is published on the host's loopback only.
      BIM_SHEARWALL_HOST: 0.0.0.0
      BIM_SHEARWALL_TOKEN: ${BIM_SHEARWALL_TOKEN:?set an API token}
      BIM_SHEARWALL_CALLBACK_HOSTS: ${BIM_SHEARWALL_CALLBACK_HOSTS:-}
      BIM_SHEARWALL_CALLBACK_SECRET: ${BIM_SHEARWALL_CALLBACK_SECRET:-}
    ports:
      - "127.0.0.1:8000:8000"
    networks: [front, back]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s

  worker:
    <<: *program
    command: [bim-shearwall, worker, --concurrency, "1", --store, /store, --broker, "redis://redis:6379/0"]
    networks: [back]
    deploy:
      replicas: 2

  redis:
    image: redis:7-bookworm
    # Nothing in it needs keeping: the store is the record, and lost messages are sent again.
    command: [redis-server, --port, "6379", --save, "", --appendonly, "no"]
    networks: [back]
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s

networks:
  front:
  back:
    internal: true

volumes:
  store:
