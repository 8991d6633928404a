#!/usr/bin/env bash
# Runs the table's tests as ARM64 code. Emulation checks results, not speed or memory ordering.
# On Debian it needs: apt-get install qemu-user libc6-arm64-cross libstdc++6-arm64-cross
set -euo pipefail
cd "$(dirname "$0")/.."

out=artifacts/arm64
dotnet publish tools/Nomen.TableCheck --runtime linux-arm64 --self-contained --artifacts-path "$out/build" --output "$out/app" --verbosity quiet

# The emulator does not notice code that is written through a second mapping of its page.
export DOTNET_EnableWriteXorExecute=0
qemu-aarch64 -L /usr/aarch64-linux-gnu "$out/app/Nomen.TableCheck"
