# Tollport on PostgreSQL and S3, behind a proxy that obtains its own certificate.
# It reads its domain and secrets from a .env beside it: see "Docker" in docs/deploying.md.

services:
  tollport:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [serve, --host, 0.0.0.0, --workers, "${WORKERS:-2}"]
    # For any other setting, such as Stripe's, the mail server's and a bucket's keys.
    env_file: .env
    # These win over .env. To give way, a line renames itself: `${X:+UNUSED_}` is empty unless X is set.
    environment:
      - TOLLPORT_PUBLIC_URL=https://${DOMAIN:?set DOMAIN in .env}
      - TOLLPORT_SECRET_KEY=${SECRET_KEY:?set SECRET_KEY in .env}
      # The proxy's address, below.
      - TOLLPORT_TRUSTED_PROXIES=172.29.80.200
      - ${TOLLPORT_DATABASE_URL_FILE:+UNUSED_}TOLLPORT_DATABASE_URL=${TOLLPORT_DATABASE_URL:-postgres://tollport:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/tollport}
      - TOLLPORT_STORAGE_URL=${TOLLPORT_STORAGE_URL:-s3://tollport}
      # A bucket of your own gets none of these, not even where .env is silent.
      - ${TOLLPORT_STORAGE_URL:+UNUSED_}AWS_ENDPOINT_URL=http://objects:9000
      - ${TOLLPORT_STORAGE_URL:+UNUSED_}AWS_DEFAULT_REGION=us-east-1
      - ${TOLLPORT_STORAGE_URL:+UNUSED_}AWS_ACCESS_KEY_ID=tollport
      - ${TOLLPORT_STORAGE_URL:+UNUSED_}AWS_SECRET_ACCESS_KEY=${S3_SECRET:?set S3_SECRET in .env}
    depends_on:
      postgres: {condition: service_healthy}
      objects: {condition: service_healthy}
    networks: [front, back]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Longer than the 30 s that transfers get after SIGTERM.
    stop_grace_period: 45s
    restart: unless-stopped

  proxy:
    image: caddy:2
    command: [caddy, reverse-proxy, --from, "${DOMAIN:?set DOMAIN in .env}", --to, "tollport:5080"]
    ports: ["80:80", "443:443"]
    volumes: ["certificates:/data"]
    networks:
      front:
        ipv4_address: 172.29.80.200
        # So that `tollport doctor` reaches the public URL from inside.
        aliases: ["${DOMAIN:?set DOMAIN in .env}"]
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: tollport
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    healthcheck:
      # Over TCP: the server that initialises the volume listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, tollport]
      interval: 5s
      start_period: 60s
    volumes: ["database:/var/lib/postgresql/data"]
    networks: [back]
    restart: unless-stopped

  objects:
    image: rclone/rclone:1
    # A folder is a bucket.
    entrypoint: [sh, -c, "mkdir -p /data/tollport && exec rclone serve s3 /data --addr :9000"]
    environment:
      # The inner quotes keep rclone from splitting the pair.
      RCLONE_AUTH_KEY: '"tollport,${S3_SECRET:?set S3_SECRET in .env}"'
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "9000"]
      interval: 5s
    volumes: ["objects:/data"]
    networks: [back]
    restart: unless-stopped

networks:
  front:
    ipam:
      config: [{subnet: 172.29.80.0/24}]
  back:
    internal: true

volumes:
  certificates:
  database:
  objects:
