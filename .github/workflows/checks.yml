# Lints, tests and audits each push. The tests that need the reference data are skipped here.
name: Checks

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: ~/.cache/skyhop
          key: checks-${{ hashFiles('scripts/lib/setup.sh') }}
      - run: .ci/run
        env:
          SKYHOP_WITHOUT_SHARED: "1"

  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: cargo install --locked cargo-audit
      - run: cargo audit
