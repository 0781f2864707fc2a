#!/bin/sh
# Writes the standard set again, and pins it. Other projects rely on its IDs and values.
set -e
cd "$(dirname "$0")"
for file in standard.jsonl standard.csv; do
    miopspec vectors --size 400 -o "$file"
done
sha256sum standard.jsonl standard.csv > SHA256SUMS
