# This runs one n8n that can load the package. docs/install.md has the steps.
services:
  n8n:
    image: n8nio/n8n:${N8N_VERSION:-2.41.1}
    restart: unless-stopped
    ports:
      # Only this machine can reach the port, so put a proxy with HTTPS in front of it.
      - 127.0.0.1:5678:5678
    environment:
      # From 3.0 on, n8n loads no unverified package without this.
      N8N_UNVERIFIED_PACKAGES_ENABLED: 'true'
      # Call providers and the reps' review links use this address.
      WEBHOOK_URL: ${WEBHOOK_URL:-http://localhost:5678/}
      GENERIC_TIMEZONE: ${GENERIC_TIMEZONE:-UTC}
    volumes:
      # The folder holds the package, n8n's database, the unfinished calls and the journal.
      - n8n_data:/home/node/.n8n

volumes:
  n8n_data:
