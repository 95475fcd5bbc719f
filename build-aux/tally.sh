#!/bin/sh
# usage: tally.sh STATUS FOLDER...
#
# Prints "N passed, N failed" for the test results in these folders. STATUS is that of the
# commands that ran them: unless it is 0, something failed, if only the build.
set -eu

status=$1
shift
find "$@" -name '*.trs' -exec cat {} + 2>/dev/null | awk -v status="$status" '
  /^:test-result: (PASS|XFAIL)/ { passed++ }
  /^:test-result: (FAIL|XPASS|ERROR)/ { failed++ }
  END {
    if (status != 0 && !failed) failed = 1
    printf "%d passed, %d failed\n", passed, failed
    exit failed > 0
  }'
