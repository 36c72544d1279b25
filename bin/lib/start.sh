# shellcheck shell=bash
# What every script in bin/ starts with. Sets root, the folder of the checkout or package, and
# platform and jdk.

set -uo pipefail
unset CDPATH
root=$(cd -P "${BASH_SOURCE[0]%/*}/../.." && pwd)
# shellcheck source=bin/lib/jdk.sh
. "$root/bin/lib/jdk.sh"
# shellcheck source=bin/lib/lock.sh
. "$root/bin/lib/lock.sh"
# shellcheck source=bin/lib/share.sh
. "$root/bin/lib/share.sh"
# shellcheck source=bin/lib/build.sh
. "$root/bin/lib/build.sh"
# shellcheck source=bin/lib/jvm.sh
. "$root/bin/lib/jvm.sh"
# shellcheck source=bin/lib/locale.sh
. "$root/bin/lib/locale.sh"
choose_locale
[[ $root != *:* ]] || fail "Java cannot run from a folder with a colon in its path. Move $root."
platform=${OSTYPE%%[-0-9]*}-$(uname -m)
find_jdk
fit_address_space
