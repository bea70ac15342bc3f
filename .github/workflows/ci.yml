# All logic is in the scripts under .ci, which run on any Debian machine.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  gate:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # The script installs Debian's packages, as root.
    container:
      image: debian:12
      options: --init
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git libicu72
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: reports
          path: artifacts

  thorough:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      image: debian:12
      options: --init
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git libicu72
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/thorough
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: thorough
          path: artifacts

  # A change may be meant to move numbers, so this fails nothing. The reviewer reads it in the run's summary.
  compare:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 2
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      # The checkout is the merge, whose first parent is the branch that it goes into.
      - run: |
          status=0
          .ci/compare HEAD^ > moved.txt || status=$?
          cat moved.txt
          { echo '```'; cat moved.txt; echo '```'; } >> "$GITHUB_STEP_SUMMARY"
          [ "$status" -le 1 ]

  deep-properties:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/properties

  audit:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/audit

  mutation:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: .ci/mutate --turn $(($(date +%s) / (7 * 86400)))
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: mutation
          path: artifacts
