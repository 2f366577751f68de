name: Newest n8n

on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  versions:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 26
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq redis-server postgresql
      - run: npm ci
      # The scripts run on the Node that npm has fetched, and n8n runs on this one too.
      - run: NODE_26="$(command -v node)" CHROMIUM="$(command -v google-chrome)" npm run test:versions
