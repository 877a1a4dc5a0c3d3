"""Shell functions for scripts that watch a program which keeps running."""

WAITING = """
until_true() {
    tries=0
    until "$@"; do tries=$((tries + 1)); [ $tries -lt 1200 ] || { echo "never: $*" >&2; exit 9; }; sleep 0.05; done
}
glass_is() { icelcd-sim --snapshot --png now.png && compare -metric AE now.png "$1" null: 2> /dev/null; }
"""
