name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { node: 20, npm: 10 }
          - { node: 22, npm: 11 }
          - { node: 24, npm: 12 }
    env:
      # Ubuntu's AppArmor lets Chrome start its sandbox, but not the runner's Chromium.
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
          check-latest: true
      - run: npm install --global npm@${{ matrix.npm }}
      - run: .ci/run
